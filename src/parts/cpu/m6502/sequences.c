#include "parts/cpu/m6502/sequences.h"

typedef BpM6502Run Run;

enum {
    STACK = 0x0100,
    VECTOR_NMI = 0xFFFA,
    VECTOR_IRQ = 0xFFFE,
    PUSHED_BITS = BP_M6502_BREAK | BP_M6502_ALWAYS,
};

/* Bus cycles */

static inline guint8 cycle(Run *r, BpAccessKind kind, guint address, guint data, guint status)
{
    return bp_stepper_access(&r->bus,
                             (BpAccess){.kind = kind, .address = address, .data = (guint8)data, .status = status});
}

static inline guint8 load(Run *r, guint address)
{
    return cycle(r, BP_ACCESS_READ, address, 0, 0);
}

static inline void dummy(Run *r, guint address)
{
    cycle(r, BP_ACCESS_DUMMY_READ, address, 0, 0);
}

static inline guint8 next_byte(Run *r)
{
    return cycle(r, BP_ACCESS_OPERAND, r->registers.pc++, 0, 0);
}

static inline guint16 next_word(Run *r)
{
    guint low = next_byte(r);

    return (guint16)(next_byte(r) << 8 | low);
}

static inline guint in_page_of(guint page, guint address)
{
    return (page & 0xFF00) | (address & 0xFF);
}

/* A word whose second byte is in the page of its first. */
static guint16 load_pointer(Run *r, guint address)
{
    guint low = load(r, address);

    return (guint16)(load(r, in_page_of(address, address + 1)) << 8 | low);
}

static void push(Run *r, guint value)
{
    cycle(r, BP_ACCESS_WRITE, STACK | r->registers.s--, value, 0);
}

static void push_pc(Run *r)
{
    push(r, r->registers.pc >> 8);
    push(r, r->registers.pc);
}

static void prepare_to_pull(Run *r)
{
    dummy(r, r->registers.pc);
    dummy(r, STACK | r->registers.s);
}

static guint8 pull(Run *r)
{
    return load(r, STACK | ++r->registers.s);
}

static void pull_flags(Run *r)
{
    r->registers.p = (pull(r) & ~BP_M6502_BREAK) | BP_M6502_ALWAYS;
}

static void pull_pc(Run *r)
{
    guint low = pull(r);

    r->registers.pc = (guint16)(pull(r) << 8 | low);
}

/* Addressing modes */

/* Where the 65C02s differ in a dummy read, Rockwell's is as captures of a real chip show it, and WDC's is as the
 * published vectors have it. */
static inline gboolean is_early_cmos(const Run *r)
{
    return r->variant == BP_M6502_CMOS || r->variant == BP_M6502_ROCKWELL;
}

/* The carry into the high byte costs a cycle, which some instructions spend even if there is none. The word `base` has
 * just been read, and its high byte came from `last`. */
static guint16 add_index(Run *r, guint base, guint last, guint index, gboolean always)
{
    guint address = base + index;
    gboolean carries = (address ^ base) > 0xFF;

    if (!carries && !always)
        return (guint16)address;
    if (r->variant == BP_M6502_NMOS)
        cycle(r, BP_ACCESS_DUMMY_READ, in_page_of(base, address), 0, carries ? BP_M6502_CARRIES : 0);
    else
        dummy(r, is_early_cmos(r) ? last : r->registers.pc - 1U);
    return (guint16)address;
}

static guint16 index_absolute(Run *r, guint index, gboolean always)
{
    guint base = next_word(r);

    return add_index(r, base, (base & 0xFF) + index > 0xFF ? r->registers.pc - 1U : base + index, index, always);
}

static guint16 index_pointer(Run *r, gboolean always)
{
    guint pointer = next_byte(r);

    return add_index(r, load_pointer(r, pointer), (guint8)(pointer + 1), r->registers.y, always);
}

static guint8 index_zero_page(Run *r, guint index)
{
    guint base = next_byte(r);

    dummy(r, is_early_cmos(r) ? r->registers.pc - 1U : base);
    return (guint8)(base + index);
}

static guint16 effective_address(Run *r, BpM6502Mode mode, gboolean always)
{
    switch (mode) {
    case BP_M6502_ZP:
        return next_byte(r);
    case BP_M6502_ZP_X:
        return index_zero_page(r, r->registers.x);
    case BP_M6502_ZP_Y:
        return index_zero_page(r, r->registers.y);
    case BP_M6502_ZP_INDIRECT:
        return load_pointer(r, next_byte(r));
    case BP_M6502_ZP_X_INDIRECT:
        return load_pointer(r, index_zero_page(r, r->registers.x));
    case BP_M6502_ZP_INDIRECT_Y:
        return index_pointer(r, always);
    case BP_M6502_ABSOLUTE_X:
        return index_absolute(r, r->registers.x, always);
    case BP_M6502_ABSOLUTE_Y:
        return index_absolute(r, r->registers.y, always);
    default:
        return next_word(r);
    }
}

/* Interrupts */

static void follow_vector(Run *r, guint vector)
{
    guint low = cycle(r, BP_ACCESS_VECTOR, vector, 0, 0);

    r->registers.pc = (guint16)(cycle(r, BP_ACCESS_VECTOR, vector + 1, 0, 0) << 8 | low);
    r->registers.p |= BP_M6502_IRQ_MASK;
    if (r->variant != BP_M6502_NMOS)
        r->registers.p &= ~BP_M6502_DECIMAL;
    r->polls = 0;
}

static void interrupt(Run *r, const BpM6502 *cpu, guint break_bit)
{
    push_pc(r);
    push(r, (r->registers.p & ~PUSHED_BITS) | BP_M6502_ALWAYS | break_bit);
    follow_vector(r, cpu->takes_nmi ? VECTOR_NMI : VECTOR_IRQ);
}

/* An interrupt's cycles, with reads in place of its writes. */
static void reset(Run *r)
{
    cycle(r, BP_ACCESS_DUMMY_FETCH, r->registers.pc, 0, 0);
    dummy(r, r->registers.pc);
    for (guint i = 0; i < 3; i++)
        dummy(r, STACK | r->registers.s--);
    r->registers.p = (r->registers.p & ~PUSHED_BITS) | BP_M6502_ALWAYS;
    follow_vector(r, BP_M6502_RESET_VECTOR);
}

/* Instructions */

static void combine(Run *r, BpM6502Instruction instruction)
{
    BpM6502Registers *g = &r->registers;
    gboolean adds = instruction.operation == BP_M6502_ADC || instruction.operation == BP_M6502_SBC;
    guint8 operand = 0;
    guint address = g->pc + 1U;

    r->undocumented = instruction.operation == BP_M6502_UNDOCUMENTED;
    if (instruction.mode == BP_M6502_IMPLIED)
        dummy(r, g->pc);
    else if (instruction.mode == BP_M6502_IMMEDIATE)
        operand = next_byte(r);
    else
        operand = load(r, address = effective_address(r, instruction.mode, FALSE));
    if (adds && g->p & BP_M6502_DECIMAL && r->variant != BP_M6502_NMOS)
        dummy(r, address);
    if (bp_stepper_is_over(&r->bus))
        bp_m6502_combine(g, r->variant, instruction, operand);
}

static void store(Run *r, BpM6502Instruction instruction)
{
    const guint8 values[] = {r->registers.a, r->registers.x, r->registers.y, 0};
    guint address = effective_address(r, instruction.mode, TRUE);

    cycle(r, BP_ACCESS_WRITE, address, values[instruction.operation - BP_M6502_STA], 0);
}

static void modify(Run *r, BpM6502Instruction instruction, guint8 opcode)
{
    BpM6502Registers *g = &r->registers;
    gboolean nmos = r->variant == BP_M6502_NMOS;

    if (instruction.mode == BP_M6502_ACCUMULATOR) {
        dummy(r, g->pc);
        g->a = bp_m6502_modify(g, instruction.operation, opcode, g->a);
        return;
    }

    guint address = effective_address(r, instruction.mode, nmos || instruction.operation >= BP_M6502_DEC);
    guint8 value = cycle(r, BP_ACCESS_READ, address, 0, BP_M6502_LOCK);

    cycle(r, nmos ? BP_ACCESS_WRITE : BP_ACCESS_DUMMY_READ, address, value, BP_M6502_LOCK);
    cycle(r, BP_ACCESS_WRITE, address, bp_m6502_modify(g, instruction.operation, opcode, value), BP_M6502_LOCK);
}

static gboolean condition_holds(Run *r, BpM6502Operation operation, guint8 opcode)
{
    static const guint8 flags[] = {BP_M6502_NEGATIVE, BP_M6502_OVERFLOW, BP_M6502_CARRY, BP_M6502_ZERO};

    if (operation < BP_M6502_BRA)
        return ((r->registers.p & flags[opcode >> 6]) != 0) == (opcode >> 5 & 1);
    if (operation == BP_M6502_BRA)
        return TRUE;

    guint address = next_byte(r);
    guint value = load(r, address);

    dummy(r, address);
    return (value >> bp_m6502_bit_number(opcode) & 1) == (operation == BP_M6502_BBS);
}

static void branch(Run *r, BpM6502Mode mode, gboolean taken)
{
    gint8 offset = (gint8)cycle(r, BP_ACCESS_OPERAND, r->registers.pc++, 0, r->polls);
    guint16 from = r->registers.pc;

    if (!taken)
        return;
    dummy(r, from);
    r->registers.pc += offset;
    if ((from ^ r->registers.pc) <= 0xFF)
        r->polls = 0;
    else if (is_early_cmos(r) || mode == BP_M6502_ZP_RELATIVE)
        dummy(r, from);
    else
        cycle(r, BP_ACCESS_DUMMY_READ, in_page_of(from, r->registers.pc), 0, offset < 0 ? 0 : BP_M6502_CARRIES);
}

static void jump(Run *r, BpM6502Mode mode)
{
    BpM6502Registers *g = &r->registers;
    guint address = next_word(r);

    if (mode == BP_M6502_ABSOLUTE) {
        g->pc = (guint16)address;
    } else if (r->variant == BP_M6502_NMOS) {
        g->pc = load_pointer(r, address);
    } else if (r->variant == BP_M6502_WDC && mode == BP_M6502_INDIRECT) {
        guint low = load(r, address);

        dummy(r, in_page_of(address, address + 1));
        g->pc = (guint16)(load(r, address + 1) << 8 | low);
    } else {
        dummy(r, g->pc - (is_early_cmos(r) ? 1U : 2U));
        g->pc = bp_stepper_read_word(&r->bus, BP_ACCESS_READ, address + (mode == BP_M6502_X_INDIRECT ? g->x : 0));
    }
}

static void call(Run *r)
{
    guint low = next_byte(r);

    dummy(r, STACK | r->registers.s);
    push_pc(r);
    r->registers.pc = (guint16)(next_byte(r) << 8 | low);
}

static void use_stack(Run *r, BpM6502Operation operation)
{
    BpM6502Registers *g = &r->registers;

    if (operation <= BP_M6502_PHP) {
        const guint8 values[] = {g->a, g->x, g->y, g->p | PUSHED_BITS};

        dummy(r, g->pc);
        push(r, values[operation - BP_M6502_PHA]);
        return;
    }

    guint8 *const targets[] = {&g->a, &g->x, &g->y};

    prepare_to_pull(r);
    if (operation == BP_M6502_PLP)
        pull_flags(r);
    else
        *targets[operation - BP_M6502_PLA] = bp_m6502_test(g, pull(r));
}

static void control(Run *r, const BpM6502 *cpu, BpM6502Instruction instruction)
{
    BpM6502Registers *g = &r->registers;

    switch (instruction.operation) {
    case BP_M6502_JMP:
        jump(r, instruction.mode);
        break;
    case BP_M6502_JSR:
        call(r);
        break;
    case BP_M6502_RTS:
        prepare_to_pull(r);
        pull_pc(r);
        dummy(r, g->pc++);
        break;
    case BP_M6502_RTI:
        prepare_to_pull(r);
        pull_flags(r);
        pull_pc(r);
        r->polls = bp_m6502_polls(g->p);
        break;
    case BP_M6502_BRK:
        dummy(r, g->pc++);
        interrupt(r, cpu, BP_M6502_BREAK);
        break;
    case BP_M6502_WAI:
    case BP_M6502_STP:
        dummy(r, g->pc);
        dummy(r, g->pc);
        r->then = instruction.operation == BP_M6502_WAI ? BP_M6502_DO_WAIT : BP_M6502_DO_STOP;
        break;
    case BP_M6502_LONG_NOP:
        dummy(r, in_page_of(0xFF00, next_word(r)));
        bp_stepper_repeat(&r->bus, (BpAccess){.kind = BP_ACCESS_DUMMY_READ, .address = 0xFFFF}, 4);
        break;
    default:
        break;
    }
}

static void execute(Run *r, const BpM6502 *cpu)
{
    guint8 opcode = cycle(r, BP_ACCESS_FETCH, r->registers.pc++, 0, 0);
    BpM6502Instruction instruction = bp_m6502_decode(r->variant, opcode);
    BpM6502Operation operation = instruction.operation;

    if (operation < BP_M6502_STA) {
        combine(r, instruction);
    } else if (operation < BP_M6502_ASL) {
        store(r, instruction);
    } else if (operation < BP_M6502_CLC) {
        modify(r, instruction, opcode);
    } else if (operation < BP_M6502_BPL) {
        dummy(r, r->registers.pc);
        bp_m6502_change_registers(&r->registers, operation);
    } else if (operation < BP_M6502_PHA) {
        branch(r, instruction.mode, condition_holds(r, operation, opcode));
    } else if (operation < BP_M6502_JMP) {
        use_stack(r, operation);
    } else {
        control(r, cpu, instruction);
    }
}

void bp_m6502_run_sequence(const BpM6502 *cpu, BpM6502Run *run)
{
    run->registers = cpu->registers;
    run->then = BP_M6502_DO_INSTRUCTION;
    run->polls = bp_m6502_polls(cpu->registers.p);
    run->undocumented = FALSE;
    if (cpu->sequence == BP_M6502_DO_INSTRUCTION) {
        execute(run, cpu);
    } else if (cpu->sequence == BP_M6502_DO_RESET) {
        reset(run);
    } else if (cpu->sequence == BP_M6502_DO_INTERRUPT) {
        cycle(run, BP_ACCESS_DUMMY_FETCH, cpu->registers.pc, 0, 0);
        dummy(run, cpu->registers.pc);
        interrupt(run, cpu, 0);
    } else {
        cycle(run, BP_ACCESS_VOID, cpu->registers.pc, 0, cpu->sequence == BP_M6502_DO_WAIT ? BP_M6502_WAITING : 0);
        run->then = cpu->sequence;
    }
}
