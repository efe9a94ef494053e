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
    TEXT_COLUMNS = 44
};

bool trace_end(struct session *s)
{
    struct trace *t = &s->trace;
    bool ok = !t->file || fclose(t->file) == 0 || diag_errno(&s->diag, t->path);

    free(t->path);
    *t = (struct trace){0};
    return ok;
}

/* It is emptied only once it is known to be nobody else's. */
static bool claim(struct session *s, FILE *file, const char *path)
{
    return file_lock(fileno(file), path, LOCK_SOLE, &s->diag) && trace_end(s) &&
           (ftruncate(fileno(file), 0) == 0 || errno == EINVAL || diag_errno(&s->diag, path));
}

bool trace_start(struct session *s, const char *path)
{
    if (!session_may_write(s, path) ||
        (s->trace.file && is_same_file(s->trace.path, path) && !trace_end(s)))
        return false;

    /* Standard output is shared with the replies, and may be a log that has more in it. */
    bool shared = is_same_file(path, "/dev/stdout");
    FILE *file = shared ? fdopen(dup(STDOUT_FILENO), "w") : fopen(path, "a");
    if (!file)
        return diag_errno(&s->diag, path);
    if (shared ? !trace_end(s) : !claim(s, file, path)) {
        fclose(file);
        return false;
    }
    s->trace = (struct trace){file, copy_string(path)};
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
    if (fprintf(s->trace.file, "%sT=%" PRIu64 "\n", bytes_text(&line), cpu->t) < 0)
        abandon(s);
    bytes_free(&line);
}

void trace_flush(struct session *s)
{
    if (s->trace.file && fflush(s->trace.file) != 0)
        abandon(s);
}
