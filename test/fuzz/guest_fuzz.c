/*
 * Any guest, on any machine, with a disk, a card and the transcripts attached. The first byte
 * picks the machine. The rest is used twice: as accesses to ports, and then as code.
 */
#include <assert.h>
#include <string.h>

#include "board/memory.h"
#include "board/nascom4.h"
#include "board/ports.h"
#include "cards/floppy.h"
#include "commands/info.h"
#include "fuzz.h"
#include "term/transcript.h"

static bool read_sector(struct medium *medium, uint32_t sector, uint8_t *data)
{
    assert(sector < medium->sector_count);
    memset(data, (int)sector, medium->sector_size);
    return sector != 3;
}

static bool write_sector(struct medium *medium, uint32_t sector, const uint8_t *data)
{
    uint8_t copy[1024];

    assert(sector < medium->sector_count && !medium->write_protected);
    memcpy(copy, data, medium->sector_size);
    return copy[0] != 3;
}

static void refused(struct medium *medium, enum refusal why)
{
    (void)medium, (void)why;
}

static void use_ports(struct machine *m, const uint8_t *data, size_t size)
{
    for (const uint8_t *step = data; step + 3 <= data + size; step += 3) {
        for (int i = 0; i < (step[2] & 0x40 ? 300 : 1); i++) {
            if (step[2] & 0x80)
                ports_in(m, step[0]);
            else
                ports_out(m, step[0], step[1]);
        }
        m->cpu.t += machine_ticks(m, (step[2] & 7) / 1000.0);
        machine_step(m);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct medium disks[] = {
        {8, 512, false, 2, 2, 2, 0, read_sector, write_sector, refused},
        {36, 256, false, 2, 1, 18, 1, read_sector, write_sector, refused},
        {72, 128, false, 1, 1, 72, 250, read_sector, write_sector, refused},
        {9, 1024, true, 1, 1, 9, 0, read_sector, write_sector, refused},
    };
    struct session *s = fuzz_session(size > 0 ? data[0] : 0);
    struct machine *m = s->machine;
    struct transcript transcripts[MOST_SCREENS];
    struct transcript *writer = NULL;
    struct device *floppy = machine_drives(m, &floppy_drives);
    struct device *sd = machine_drives(m, &sd_drive);
    struct bytes text = {0};

    for (unsigned drive = 0; floppy && drive < FLOPPY_DRIVES; drive++)
        floppy_drives.insert(floppy, drive, &disks[drive], false);
    if (sd)
        sd_drive.insert(sd, 0, disks, true);
    for (unsigned id = 0; id < MOST_SCREENS; id++)
        transcript_start(&transcripts[id], m, id, s->glyphs, &writer, &text);
    if (size > 0)
        use_ports(m, data + 1, size - 1);
    for (size_t i = 1; i < size; i++)
        memory_poke(m, (uint16_t)(0x1FFF + i), data[i]);
    m->cpu.pc = 0x2000;
    m->cpu.halted = false;
    machine_run(m, m->cpu.t + 30000);
    for (int id = 0; id < MOST_SCREENS; id++) {
        transcript_update(&transcripts[id], true);
        transcript_end(&transcripts[id]);
    }
    session_screen(s, screen_active(m), &text);
    info_show_all(s);
    bytes_free(&text);
    session_destroy(s);
    return 0;
}
