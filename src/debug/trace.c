#include "debug/trace.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "debug/disassembly.h"
#include "debug/registers.h"

enum {
    TEXT_COLUMNS = 44,
    BATCH_SIZE = 16 * 1024, /* of lines that are written together */
};

bool trace_end(struct trace *t, struct diag *diag)
{
    if (!t->path)
        return true;

    bool ok =
        t->error || write_all(t->fd, t->pending.data, t->pending.size) || diag_errno(diag, t->path);
    if (close(t->fd) != 0 && ok)
        ok = diag_errno(diag, t->path);
    bytes_free(&t->pending);
    free(t->path);
    *t = (struct trace){0};
    return ok;
}

/* It is emptied only once it is known to be nobody else's. */
static bool take_over(struct trace *t, int fd, const char *path, struct diag *diag)
{
    return file_lock(fd, path, LOCK_SOLE, diag) && trace_end(t, diag) &&
           (ftruncate(fd, 0) == 0 || errno == EINVAL || diag_errno(diag, path));
}

bool trace_start(struct trace *t, const char *path, struct diag *diag)
{
    if (t->path && is_same_file(t->path, path) && !trace_end(t, diag))
        return false;

    /* Standard output is shared with the replies, and may be a log that has more in it. */
    bool shared = file_output_descriptor(path) >= 0;
    int fd = file_open_to_append(path, diag);
    if (fd < 0)
        return false;
    if (shared ? !trace_end(t, diag) : !take_over(t, fd, path, diag)) {
        close(fd);
        return false;
    }
    *t = (struct trace){.path = copy_string(path), .fd = fd};
    return true;
}

void trace_line(struct names *names, struct bytes *lines)
{
    const struct z80 *cpu = &names->machine->cpu;
    struct bytes line = {0};

    if (z80_interrupt_due(cpu))
        bytes_printf(&line, "%04X:              (%s)", cpu->pc, cpu->nmi ? "NMI" : "interrupt");
    else
        disassembly_line(names, cpu->pc, &line);
    bytes_printf(&line, "%*s", MAX(TEXT_COLUMNS - (int)line.size, 1), "");
    registers_append(&line, cpu, "AF BC DE HL IX IY SP", " ");
    bytes_printf(lines, "%sT=%" PRIu64 "\n", bytes_text(&line), cpu->t);
    bytes_free(&line);
}

void trace_instruction(struct trace *t, struct names *names)
{
    trace_line(names, &t->pending);
    if (t->pending.size >= BATCH_SIZE)
        trace_flush(t);
}

void trace_flush(struct trace *t)
{
    if (!t->error && !write_all(t->fd, t->pending.data, t->pending.size))
        t->error = errno;
    bytes_truncate(&t->pending, 0);
}
