/*
 * The lines that a guest prints, worked out from its writes to one screen's video RAM. It needs
 * to know nothing of the firmware, and sees every line however fast they scroll away.
 *
 * Writes that follow each other within a few instructions make a burst. A burst in one row is
 * printing; one over several is a scroll or a new picture. A line is finished when printing moves
 * to another row, or when it is about to be painted over. A scroll alone does not finish it:
 * NAS-DOS hides a command's first character from the monitor, and puts it back after the scroll.
 */
#ifndef TERM_TRANSCRIPT_H
#define TERM_TRANSCRIPT_H

#include "board/machine.h"
#include "video/glyphs.h"

struct transcript {
    struct machine *machine;
    enum glyph_style glyphs;
    unsigned id;
    struct bytes *output;
    struct probe probe;
    struct transcript **writer; /* the last to write, of all that share the output */

    uint64_t written_m1, written_t; /* when the last write was */
    unsigned burst_size;
    uint32_t burst_rows;  /* a bit for each */
    struct screen before; /* the burst, if that has more than one write */

    int last_row, last_column; /* the last write: the row is -1 if it did not show */
    uint8_t covered;           /* what it replaced */

    int open_row;       /* where printing is going on, or -1 */
    bool scrolled;      /* that row has moved up from the last, where the cursor now is */
    bool title_written; /* the NASCOM's top row, which stands outside the flow of text */
    struct bytes shown; /* the start of that line, if it has been put out unfinished */
    struct bytes sent[SCREEN_MAX_ROWS]; /* what was last put out for each row, with its newline */
};

/* From now on append each line to `output`. */
void transcript_start(struct transcript *t, struct machine *m, unsigned id, enum glyph_style glyphs,
                      struct transcript **writer, struct bytes *output);

/* Call between runs. With `unfinished`, put out as much as there is of the open line too. */
void transcript_update(struct transcript *t, bool unfinished);

/* Finish the open line, and stop. */
void transcript_end(struct transcript *t);

#endif
