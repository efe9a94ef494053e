#include "board/models.h"

#include <string.h>

const struct model *const models[] = {&nascom1, &nascom2, &nascom4, NULL};

const struct model *model_find(const char *name)
{
    for (size_t i = 0; models[i]; i++)
        if (strcmp(models[i]->name, name) == 0)
            return models[i];
    return NULL;
}
