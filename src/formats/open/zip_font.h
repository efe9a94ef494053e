/* A program that needs a font of its own often has it in its zip file. */
#ifndef FORMATS_OPEN_ZIP_FONT_H
#define FORMATS_OPEN_ZIP_FONT_H

/* The spec, to be freed, of the one font in the same zip file as that program; or NULL. */
char *zip_font_beside(const char *spec);

#endif
