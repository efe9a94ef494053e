#include "host/autosave.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>
#include <zlib.h>

#include "base/file.h"
#include "base/xdg.h"
#include "formats/program/basic_text.h"
#include "host/news.h"
#include "host/pace.h"
#include "session/drafts.h"

enum {
    BUSY_INTERVAL = 500 * MILLISECOND, /* between writes, while the guest is never idle */
    TAPE = 0,                          /* in place of a draft's number */
};

struct kept {
    unsigned number;
    uint32_t crc;
    char *path;
};

struct autosave {
    struct session *session;
    struct drafts drafts;
    char *stem; /* of the files' names */

    struct kept *files;
    size_t file_count;
    struct diag failure; /* why the last write failed, if it did */
    bool has_moved;      /* to the current folder */
    bool is_failing;

    /* As they were at the last write. */
    int64_t written_at;
    unsigned changes;
    size_t tape_size;
    uint64_t recorded;
};

/* Runs that start in the same second differ in their process numbers. */
static char *new_stem(void)
{
    char stamp[sizeof "YYYYMMDD-HHMMSS"] = "";
    time_t now = time(NULL);
    struct tm local;

    if (localtime_r(&now, &local))
        strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", &local);
    return format_string("%s-%ld", stamp, (long)getpid());
}

struct autosave *autosave_open(struct session *s)
{
    struct autosave *a = allocate(sizeof *a);

    a->session = s;
    a->stem = new_stem();
    a->drafts = (struct drafts){.machine = s->machine, .copies = &s->copies, .drives = &s->drives};
    drafts_start(&a->drafts);
    drafts_look(&a->drafts);
    return a;
}

static struct kept *file_of(const struct autosave *a, unsigned number)
{
    for (size_t i = 0; i < a->file_count; i++)
        if (a->files[i].number == number)
            return &a->files[i];
    return NULL;
}

static bool is_written(const struct autosave *a, unsigned number, uint32_t crc)
{
    const struct kept *file = file_of(a, number);

    return file && file->crc == crc;
}

static char *file_name(const struct autosave *a, unsigned number)
{
    return number > 1 ? format_string("%s-%u.bas", a->stem, number)
                      : format_string("%s.%s", a->stem, number == TAPE ? "cas" : "bas");
}

/* This and the next return the file's path; or NULL, with the cause. */
static char *write_in_state_folder(const char *name, const struct bytes *contents,
                                   struct diag *diag)
{
    char *tail = format_string("nascom/unsaved/%s", name);
    char *path = xdg_state_path(tail);
    bool ok = path ? make_parents(path, 0700, diag) &&
                         file_replace_name(path, contents->data, contents->size, diag)
                   : diag_fail(diag, "there is no home folder");

    free(tail);
    if (!ok)
        free(path);
    return ok ? path : NULL;
}

static char *write_in_current_folder(const char *name, const struct bytes *contents,
                                     struct diag *diag)
{
    char *folder = path_folder(".");
    char *path = format_string("%snascom-%s", folder, name);
    bool ok = file_replace_name(path, contents->data, contents->size, diag);

    free(folder);
    if (!ok)
        free(path);
    return ok ? path : NULL;
}

static bool keep(struct autosave *a, unsigned number, uint32_t crc, const struct bytes *contents)
{
    char *name = file_name(a, number);
    char *path = write_in_state_folder(name, contents, &a->failure);

    if (!path && (path = write_in_current_folder(name, contents, &(struct diag){0}))) {
        if (!a->has_moved)
            session_notice(a->session, "%s; unsaved work is kept in the current folder instead",
                           a->failure.error);
        a->has_moved = true;
    }
    free(name);
    if (!path)
        return false;

    struct kept *file = file_of(a, number);
    if (!file) {
        a->files = reallocate(a->files, (a->file_count + 1) * sizeof *a->files);
        file = &a->files[a->file_count++];
    } else {
        if (!is_same_file(file->path, path))
            unlink(file->path);
        free(file->path);
    }
    file->number = number;
    file->crc = crc;
    file->path = path;
    return true;
}

static const struct bytes *unsaved_tape(const struct autosave *a)
{
    const struct keeper *keeper = &a->session->cassette.keeper;
    static const struct bytes none;

    return keeper->saved ? &none : &keeper->tape;
}

static uint32_t tape_crc(const struct bytes *tape)
{
    return (uint32_t)crc32_z(0, tape->data, tape->size);
}

static bool is_wanted(const struct autosave *a, unsigned number)
{
    for (size_t i = 0; i < a->drafts.count; i++)
        if (a->drafts.list[i].number == number)
            return true;
    return number == TAPE && unsaved_tape(a)->size > 0;
}

static void remove_unwanted(struct autosave *a)
{
    for (size_t i = a->file_count; i-- > 0;) {
        if (is_wanted(a, a->files[i].number))
            continue;
        unlink(a->files[i].path);
        free(a->files[i].path);
        a->files[i] = a->files[--a->file_count];
    }
}

static bool write_wanted(struct autosave *a)
{
    const struct bytes *tape = unsaved_tape(a);
    uint32_t crc = tape_crc(tape);
    bool ok = true;

    for (size_t i = a->drafts.count; i-- > 0;) {
        const struct draft *draft = &a->drafts.list[i];
        struct bytes listing = {0};

        if (is_written(a, draft->number, draft->crc))
            continue;
        basic_text_write(&listing, &draft->text);
        ok &= keep(a, draft->number, draft->crc, &listing);
        bytes_free(&listing);
    }
    return (tape->size == 0 || is_written(a, TAPE, crc) || keep(a, TAPE, crc, tape)) && ok;
}

static void tell_place(const struct autosave *a, const char *what, unsigned number, uint32_t crc,
                       struct bytes *news)
{
    if (is_written(a, number, crc))
        bytes_printf(news, "the %s had not been saved, and is now in %s\n", what,
                     file_of(a, number)->path);
    else
        bytes_printf(news, "the %s had not been saved, and could not be: %s\n", what,
                     a->failure.error);
}

/* `shows_lost` adds the listing of a program that is in no file. */
static void tell_places(const struct autosave *a, bool shows_lost, struct bytes *news)
{
    const struct drafts *d = &a->drafts;
    const struct bytes *tape = unsaved_tape(a);
    size_t earlier = 0;

    for (const struct draft *draft = d->list; draft < d->list + d->count; draft++) {
        if (!draft_is_last(d, draft)) {
            earlier += is_written(a, draft->number, draft->crc);
            continue;
        }
        tell_place(a, "BASIC program", draft->number, draft->crc, news);
        if (shows_lost && !is_written(a, draft->number, draft->crc))
            basic_text_write(news, &draft->text);
    }
    if (earlier > 0)
        bytes_printf(news, "%zu earlier version%s in the same folder\n", earlier,
                     earlier > 1 ? "s are" : " is");
    if (tape->size > 0)
        tell_place(a, "tape that the guest wrote", TAPE, tape_crc(tape), news);
}

/* An old draft goes only once the new one is safe. */
static bool synchronise(struct autosave *a)
{
    bool ok = write_wanted(a);

    if (ok)
        remove_unwanted(a);
    a->changes = a->drafts.changes;
    a->tape_size = unsaved_tape(a)->size;
    return ok;
}

static void settle(struct autosave *a)
{
    struct session *s = a->session;

    if (a->drafts.count > 0 && a->recorded != s->cassette.recorder.count)
        copies_note_recording(&s->copies, &s->cassette.recorder);
    a->recorded = s->cassette.recorder.count;
    drafts_settle(&a->drafts);
}

void autosave_update(struct autosave *a, int64_t now)
{
    struct session *s = a->session;
    bool is_idle = machine_is_waiting(s->machine) || (s->runner.paused && !s->busy);
    struct bytes news = {0};

    if (is_idle)
        settle(a);
    if ((a->changes == a->drafts.changes && a->tape_size == unsaved_tape(a)->size) ||
        (!is_idle && now - a->written_at < BUSY_INTERVAL))
        return;

    bool was_failing = a->is_failing;
    a->is_failing = !synchronise(a);
    if (a->is_failing && !was_failing)
        session_notice(s, "%s; unsaved work cannot be kept, so save it yourself", a->failure.error);
    a->written_at = now;
    tell_places(a, false, &news);
    news_stand_by(&news);
    bytes_free(&news);
}

bool autosave_close(struct autosave *a, bool has_state, struct bytes *news)
{
    struct session *s = a->session;

    drafts_look(&a->drafts);
    if (has_state) {
        copies_note_memory(&s->copies, s->machine);
        s->cassette.keeper.saved = true;
    }
    settle(a);

    bool ok = synchronise(a);
    tell_places(a, true, news);
    for (size_t i = 0; i < a->file_count; i++)
        free(a->files[i].path);
    free(a->files);
    free(a->stem);
    drafts_free(&a->drafts);
    free(a);
    return ok;
}
