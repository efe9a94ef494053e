/* Keeping the points in their places, when the symbols and lines have been read again. */
#ifndef DEBUG_FOLLOW_H
#define DEBUG_FOLLOW_H

#include "debug/debugger.h"

/*
 * Cheap, if they have not. Else the sources are read again too, and each point that was set by a
 * name or a line is moved with that. One that has lost its place says so, and stops nothing.
 */
void debugger_follow_names(struct debugger *d);

#endif
