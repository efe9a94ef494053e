#include "board/models.h"

const struct model *const models[] = {&nascom1, &nascom2, &nascom4, NULL};
