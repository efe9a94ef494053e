/* The table of models. */
#ifndef BOARD_MODELS_H
#define BOARD_MODELS_H

#include "board/model.h"

extern const struct model nascom1, nascom2, nascom4;

/* Ending in NULL. A snapshot has the index, so a new one goes last. */
extern const struct model *const models[];

/* NULL if none has that name. */
const struct model *model_find(const char *name);

#endif
