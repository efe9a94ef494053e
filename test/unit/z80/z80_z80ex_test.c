/*
 * Random programs and interrupts on our core and on libz80ex, compared after every instruction.
 *
 * libz80ex is known to differ from the chip in these, and they alone are allowed for:
 *   - flag bits 3 and 5 after SCF, CCF and a block instruction that repeats;
 *   - H, P/V and WZ after INIR, INDR, OTIR or OTDR repeats;
 *   - WZ after IN B,(C) and IN C,(C);
 *   - PC during HALT.
 * It does not show WZ, which is seen only through BIT b,(HL). An NMI is raised only when libz80ex
 * will take one, which it will not straight after EI.
 */
#include <string.h>
#include <z80ex/z80ex.h>

#include "suite.h"
#include "z80_rig.h"

enum {
    SEEDS = 20,
    STEPS = 50000,
};

static struct z80_rig rig;
static struct z80 *const cpu = &rig.cpu;

static struct {
    Z80EX_CONTEXT *cpu;
    uint8_t memory[0x10000];
    const uint8_t *forced; /* bytes to be read in place of memory */
    uint64_t t;
    unsigned ins, outs, retis;
    uint16_t port;
    uint8_t value, opcode;
} peer;

static Z80EX_BYTE peer_read(Z80EX_CONTEXT *z, Z80EX_WORD address, int m1, void *context)
{
    (void)z, (void)context;
    if (m1)
        peer.opcode = peer.memory[address];
    return peer.forced ? *peer.forced++ : peer.memory[address];
}

static void peer_write(Z80EX_CONTEXT *z, Z80EX_WORD address, Z80EX_BYTE value, void *context)
{
    (void)z, (void)context;
    peer.memory[address] = value;
}

static Z80EX_BYTE peer_in(Z80EX_CONTEXT *z, Z80EX_WORD port, void *context)
{
    (void)z, (void)context;
    peer.ins++;
    peer.port = port;
    return peer.value = rig.data;
}

static void peer_out(Z80EX_CONTEXT *z, Z80EX_WORD port, Z80EX_BYTE value, void *context)
{
    (void)z, (void)context;
    peer.outs++;
    peer.port = port;
    peer.value = value;
}

static Z80EX_BYTE peer_acknowledge(Z80EX_CONTEXT *z, void *context)
{
    (void)z, (void)context;
    return rig.data;
}

/* libz80ex calls this for ED 5D, 6D and 7D as well, which no peripheral takes for RETI. */
static void peer_reti(Z80EX_CONTEXT *z, void *context)
{
    (void)z, (void)context;
    peer.retis += peer.opcode == 0x4D;
}

static uint16_t peer_get(Z80_REG_T name)
{
    return z80ex_get_reg(peer.cpu, name);
}

/* The only way to set libz80ex's WZ is to make it jump there. */
static void copy_wz(void)
{
    const uint8_t jump[] = {0xC3, cpu->wz & 0xFF, cpu->wz >> 8};
    uint16_t pc = peer_get(regPC);
    uint16_t r = peer_get(regR);

    peer.forced = jump;
    z80ex_step(peer.cpu);
    peer.forced = NULL;
    z80ex_set_reg(peer.cpu, regPC, pc);
    z80ex_set_reg(peer.cpu, regR, r);
}

static void copy_flags(uint8_t mask)
{
    z80ex_set_reg(peer.cpu, regAF, (peer_get(regAF) & ~mask) | (cpu->f & mask));
}

/* The value of one of our registers, in libz80ex's terms. */
static uint16_t our(Z80_REG_T name)
{
    const uint16_t values[] = {
        [regAF] = cpu->a << 8 | cpu->f,
        [regBC] = cpu->b << 8 | cpu->c,
        [regDE] = cpu->d << 8 | cpu->e,
        [regHL] = cpu->h << 8 | cpu->l,
        [regAF_] = cpu->af2,
        [regBC_] = cpu->bc2,
        [regDE_] = cpu->de2,
        [regHL_] = cpu->hl2,
        [regIX] = cpu->ix,
        [regIY] = cpu->iy,
        [regPC] = cpu->pc - cpu->halted,
        [regSP] = cpu->sp,
        [regI] = cpu->i,
        [regR] = cpu->r & 0x7F,
        [regR7] = cpu->r & 0x80,
        [regIM] = cpu->im,
        [regIFF1] = cpu->iff1,
        [regIFF2] = cpu->iff2,
    };

    return values[name];
}

static void start(uint64_t *seed)
{
    z80_rig_init(&rig);
    z80_rig_randomize(&rig, seed);
    memset(&peer, 0, sizeof peer);
    memcpy(peer.memory, rig.memory, sizeof peer.memory);
    peer.cpu = z80ex_create(peer_read, NULL, peer_write, NULL, peer_in, NULL, peer_out, NULL,
                            peer_acknowledge, NULL);
    ck_assert_ptr_nonnull(peer.cpu);
    z80ex_set_reti_callback(peer.cpu, peer_reti, NULL);
    for (Z80_REG_T name = regAF; name <= regIFF2; name++)
        z80ex_set_reg(peer.cpu, name, our(name));
    copy_wz();
}

/* Check records every assertion that passes, which is too slow for this many. */
static void expect(const char *what, uint64_t ours, uint64_t theirs)
{
    if (ours != theirs)
        ck_abort_msg("at T-state %llu, %s is %llX, and libz80ex has %llX",
                     (unsigned long long)cpu->t, what, (unsigned long long)ours,
                     (unsigned long long)theirs);
}

static void compare(void)
{
    static const char *const names[] = {"AF",  "BC",  "DE", "HL",       "AF'",  "BC'",
                                        "DE'", "HL'", "IX", "IY",       "PC",   "SP",
                                        "I",   "R",   "R7", "the mode", "IFF1", "IFF2"};

    for (Z80_REG_T name = regAF; name <= regIFF2; name++) {
        uint16_t mask = name == regR ? 0x7F : name == regR7 ? 0x80 : 0xFFFF;

        expect(names[name], our(name), peer_get(name) & mask);
    }
    expect("t", cpu->t, peer.t);
    expect("HALT", cpu->halted, z80ex_doing_halt(peer.cpu) != 0);
    expect("the count of inputs", rig.ins, peer.ins);
    expect("the count of outputs", rig.outs, peer.outs);
    expect("the count of RETIs", rig.retis, peer.retis);
}

static void execute_on_both(void)
{
    uint16_t pc = cpu->pc;
    unsigned port_accesses = rig.ins + rig.outs;

    while (rig.memory[pc] == 0xDD || rig.memory[pc] == 0xFD)
        pc++;

    uint8_t first = cpu->halted ? 0x00 : rig.memory[pc];
    uint8_t second = rig.memory[(uint16_t)(pc + 1)];

    do
        z80_step(cpu);
    while (cpu->after_prefix);
    do
        peer.t += z80ex_step(peer.cpu);
    while (z80ex_last_op_type(peer.cpu) != 0);

    bool repeats = first == 0xED && (second & 0xF4) == 0xB0 && cpu->pc == pc;
    bool io_repeats = repeats && (second & 0x02);

    if (first == 0x37 || first == 0x3F || repeats)
        copy_flags(Z80_X | Z80_Y);
    if (io_repeats)
        copy_flags(Z80_H | Z80_PV);
    if (io_repeats || (first == 0xED && (second == 0x40 || second == 0x48)))
        copy_wz();
    if (rig.ins + rig.outs != port_accesses) {
        expect("the port", rig.address, peer.port);
        expect("the port's data", rig.value, peer.value);
    }
}

static void step_both(uint64_t *seed)
{
    uint32_t chance = next_random(seed);
    int response = 0;

    rig.data = next_random(seed) >> 8;
    cpu->nmi = chance % 200 == 0 && z80ex_nmi_possible(peer.cpu);
    cpu->irq = chance / 200 % 20 == 0;
    if (cpu->irq && cpu->im == 0)
        rig.data |= 0xC7; /* a restart */

    if (cpu->nmi)
        response = z80ex_nmi(peer.cpu);
    else if (cpu->irq)
        response = z80ex_int(peer.cpu);

    peer.t += response;
    if (response != 0)
        z80_step(cpu);
    else
        execute_on_both();
}

START_TEST(agrees_with_libz80ex)
{
    uint64_t seed = _i;

    start(&seed);
    for (int step = 0; step < STEPS; step++) {
        step_both(&seed);
        compare();

        /* Random code soon loops, so move it on. */
        if (step % 16 == 0 && !cpu->halted) {
            cpu->pc = next_random(&seed);
            z80ex_set_reg(peer.cpu, regPC, cpu->pc);
        }
    }
    ck_assert(memcmp(rig.memory, peer.memory, sizeof peer.memory) == 0);
    ck_assert(rig.acknowledges > 0 && rig.retis > 0);
    z80ex_destroy(peer.cpu);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, agrees_with_libz80ex, 0, SEEDS);
}
