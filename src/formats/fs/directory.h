/*
 * The files of a volume, in one shape for every system. A system says where each file's sectors
 * are; reading them, and finding those that are shared, bad or off the disk, is done here.
 */
#ifndef FORMATS_FS_DIRECTORY_H
#define FORMATS_FS_DIRECTORY_H

#include "formats/fs/volume.h"

enum {
    NAME_ROOM = 84 /* for 20 characters that all need escapes */
};

#define HOLE UINT32_MAX /* in place of a sector that was never written */

enum content {
    CONTENT_DATA,
    CONTENT_TEXT,
    CONTENT_CODE,
    CONTENT_BASIC, /* memory from `load`, which takes in 10D6 and the program */
};

struct dir_file {
    char name[NAME_ROOM]; /* printable ASCII: any other byte, and \, is written \xHH */
    uint32_t size;
    uint16_t load, exec;
    uint8_t user;
    bool locked, hidden;
    bool is_basic;
    unsigned slot; /* of its first entry */

    uint32_t *sectors;
    size_t sector_count;
    uint16_t rival; /* the index + 1 of a file that has some of the same sectors; or 0 */
    char *fault;    /* why it cannot be read whole; or NULL */
};

struct directory {
    char label[NAME_ROOM];
    struct dir_file *files;
    size_t count;
    uint32_t free_bytes;
    uint16_t *owner;     /* of each sector: 0 if it is free, a file's index + 1, or RESERVED */
    struct bytes damage; /* a string for each thing that is wrong, the files' faults included */
};

#define RESERVED UINT16_MAX

struct new_file {
    char *name;
    enum content content;
    struct bytes data;
    uint16_t load, exec;
    bool has_exec;
    bool locked, hidden; /* kept only by CP/M */
};

/* Each disk system is one row of this shape. */
struct file_system {
    const char *title;
    const char *line_end;
    uint8_t end_mark; /* of text, where there is room for it */
    uint8_t padding;  /* of anything else */
    bool keeps_addresses;
    const char *relog; /* how a guest that holds the directory is made to read it again; or NULL */

    bool (*is_formatted)(const struct volume *v);

    /* How strongly the directory suggests that this is the right way to read the disk; or NULL. */
    int (*evidence)(const struct volume *v);

    void (*format)(struct volume *v, const char *label);
    void (*list)(const struct volume *v, struct directory *dir);
    uint32_t (*free_bytes)(const struct volume *v, const struct directory *dir);

    /* The name for a file of the host, which has no folders in it. Free it. */
    char *(*name_for)(const char *host_name, enum content content);

    /* As it would be listed, if it is one that the system allows. */
    bool (*check_name)(const char *name, char listed[NAME_ROOM], struct diag *diag);

    /* Changes nothing if it fails. The name has passed, and no file has it. */
    bool (*add)(struct volume *v, const struct directory *dir, const struct new_file *file,
                struct diag *diag);
    void (*remove)(struct volume *v, const struct dir_file *file);
};

void directory_read(const struct volume *v, struct directory *dir);
void directory_free(struct directory *dir);

/* By its very name, or else by one that differs only in case and is alone in that. */
const struct dir_file *directory_find(const struct directory *dir, const char *name,
                                      struct diag *diag);

/* Whether some of the damage is the file's own; if so, that is the cause. */
bool directory_doubts(const struct directory *dir, const struct dir_file *file, struct diag *diag);

/* Append its contents. Whatever is not there, in a file with a fault, is zeros. */
void directory_fetch(const struct volume *v, const struct dir_file *file, struct bytes *data);

/*
 * These refuse to change a damaged directory. Without `force`, a name that is taken and a locked
 * file are refused too. After a failure, the volume is not to be kept.
 */
bool directory_add(struct volume *v, const struct new_file *file, bool force, struct diag *diag);
bool directory_remove(struct volume *v, const char *name, bool force, struct diag *diag);

/* For the systems. */

/* Valid until the next is added. */
struct dir_file *directory_append(struct directory *dir, unsigned slot);
void directory_damage(struct directory *dir, const char *format, ...) PRINTF_LIKE(2, 3);
void dir_file_place(struct dir_file *file, size_t index, uint32_t first, size_t count);
void dir_file_fault(struct dir_file *file, const char *format, ...) PRINTF_LIKE(2, 3);

/* Write `count` sectors from `first` with the file from `offset`, and then with its padding. */
void new_file_write(const struct new_file *file, size_t offset, struct volume *v, uint32_t first,
                    size_t count);

#endif
