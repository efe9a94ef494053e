#include "twice.h"
static int count;
const char text[] = "hello";
static void swap(char *a) { *a = twice(*a); }
void main(void)
{
    char c = 1;
    for (count = 0; count < 3; count++)
        swap(&c);
}
