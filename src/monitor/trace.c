#include "monitor/trace.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "monitor/listing.h"
#include "monitor/registers.h"

enum {
    TEXT_COLUMNS = 44,
    BATCH_SIZE = 16 * 1024, /* of lines that are written together */
};

static bool write_pending(struct trace *t)
{
    bool ok = write_all(t->fd, t->pending.data, t->pending.size);

    bytes_truncate(&t->pending, 0);
    return ok;
}

bool trace_end(struct session *s)
{
    struct trace *t = &s->trace;

    if (!t->path)
        return true;

    bool ok = write_pending(t) || diag_errno(&s->diag, t->path);
    if (close(t->fd) != 0 && ok)
        ok = diag_errno(&s->diag, t->path);
    in_use_drop(&s->in_use, t);
    bytes_free(&t->pending);
    free(t->path);
    *t = (struct trace){0};
    return ok;
}

/* It is emptied only once it is known to be nobody else's. */
static bool take_over(struct session *s, int fd, const char *path)
{
    return file_lock(fd, path, LOCK_SOLE, &s->diag) && trace_end(s) &&
           (ftruncate(fd, 0) == 0 || errno == EINVAL || diag_errno(&s->diag, path));
}

bool trace_start(struct session *s, const char *path)
{
    if (!in_use_allows(&s->in_use, path, USE_TRACE, &s->diag) ||
        (s->trace.path && is_same_file(s->trace.path, path) && !trace_end(s)))
        return false;

    /* Standard output is shared with the replies, and may be a log that has more in it. */
    bool shared = file_output_descriptor(path) >= 0;
    int fd = file_open_to_append(path, &s->diag);
    if (fd < 0)
        return false;
    if (shared ? !trace_end(s) : !take_over(s, fd, path)) {
        close(fd);
        return false;
    }
    s->trace = (struct trace){.path = copy_string(path), .fd = fd};
    in_use_add(&s->in_use, &s->trace, path, USE_TRACE);
    return true;
}

static void abandon(struct session *s)
{
    if (errno == EPIPE) {
        s->quit = true; /* as when the reader of the replies goes */
    } else {
        session_notice(s, "%s: %s; the trace ends here", s->trace.path, strerror(errno));
        s->status = EXIT_FAILURE;
    }
    trace_end(s);
}

void trace_instruction(struct session *s)
{
    const struct z80 *cpu = &s->machine->cpu;
    struct bytes line = {0};

    if (z80_interrupt_due(cpu))
        bytes_printf(&line, "%04X:              (%s)", cpu->pc, cpu->nmi ? "NMI" : "interrupt");
    else
        listing_line(s, cpu->pc, &line);
    bytes_printf(&line, "%*s", MAX(TEXT_COLUMNS - (int)line.size, 1), "");
    registers_append(&line, cpu, "AF BC DE HL IX IY SP", " ");
    bytes_printf(&s->trace.pending, "%sT=%" PRIu64 "\n", bytes_text(&line), cpu->t);
    bytes_free(&line);
    if (s->trace.pending.size >= BATCH_SIZE)
        trace_flush(s);
}

void trace_flush(struct session *s)
{
    if (!write_pending(&s->trace))
        abandon(s);
}
