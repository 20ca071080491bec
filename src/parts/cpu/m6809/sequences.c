#include "parts/cpu/m6809/sequences.h"

#include "parts/cpu/m6809/alu.h"

typedef BpM6809Run Run;

enum {
    VECTOR_SWI3 = 0xFFF2,
    VECTOR_SWI2 = 0xFFF4,
    VECTOR_FIRQ = 0xFFF6,
    VECTOR_IRQ = 0xFFF8,
    VECTOR_SWI = 0xFFFA,
    VECTOR_NMI = 0xFFFC,
    BOTH_MASKS = BP_M6809_IRQ_MASK | BP_M6809_FIRQ_MASK,
    LIST_CC = 0x01,
    LIST_PC = 0x80,
    LIST_ALL = 0xFF,
};

/* Bus cycles */

static inline guint8 cycle(Run *r, BpAccessKind kind, guint address, guint data, guint status)
{
    if (!bp_stepper_is_over(&r->bus)) {
        if (kind != BP_ACCESS_DEAD && kind != BP_ACCESS_RELEASED && bp_stepper_is_closing(&r->bus))
            r->bus.transcript->next.status |= BP_M6809_AVMA;
        r->bus.position++;
        return 0;
    }
    return bp_stepper_access(&r->bus,
                             (BpAccess){.kind = kind, .address = address, .data = (guint8)data, .status = status});
}

static inline guint8 take(Run *r, BpAccessKind kind, guint address, guint status)
{
    return cycle(r, kind, address, 0, status);
}

static void dead(Run *r, guint count)
{
    bp_stepper_repeat(&r->bus, (BpAccess){.kind = BP_ACCESS_DEAD, .address = 0xFFFF}, count);
}

static void dummy(Run *r, guint address)
{
    cycle(r, BP_ACCESS_DUMMY_READ, address, 0, 0);
}

static guint8 next_byte(Run *r)
{
    return take(r, BP_ACCESS_OPERAND, r->registers.pc++, 0);
}

static guint16 next_word(Run *r)
{
    guint high = next_byte(r);

    return (guint16)(high << 8 | next_byte(r));
}

static guint16 read_word(Run *r, BpAccessKind access, guint address, guint status)
{
    guint high = take(r, access, address, status | BP_M6809_BUSY);

    return (guint16)(high << 8 | take(r, access, address + 1, status));
}

/* Registers and stacks */

static guint16 get(const Run *r, BpM6809Register name)
{
    const BpM6809Registers *g = &r->registers;
    const guint16 values[] = {
        (guint16)(g->a << 8 | g->b), g->x, g->y, g->u, g->s, g->pc, 0xFFFF, 0xFFFF, g->a, g->b, g->cc, g->dp,
    };

    return name < G_N_ELEMENTS(values) ? values[name] : 0xFFFF;
}

/* Any of X to PC. */
static guint16 *pointer(Run *r, BpM6809Register name)
{
    BpM6809Registers *g = &r->registers;

    if (name == BP_M6809_X || name == BP_M6809_Y)
        return name == BP_M6809_X ? &g->x : &g->y;
    if (name == BP_M6809_U || name == BP_M6809_S)
        return name == BP_M6809_U ? &g->u : &g->s;
    return &g->pc;
}

static void set(Run *r, BpM6809Register name, guint value)
{
    BpM6809Registers *g = &r->registers;

    if (name == BP_M6809_D || name == BP_M6809_A)
        g->a = (guint8)(name == BP_M6809_D ? value >> 8 : value);
    if (name == BP_M6809_D || name == BP_M6809_B)
        g->b = (guint8)value;
    else if (name == BP_M6809_CC)
        g->cc = (guint8)value;
    else if (name == BP_M6809_DP)
        g->dp = (guint8)value;
    else if (name <= BP_M6809_PC)
        *pointer(r, name) = (guint16)value;
    if (name == BP_M6809_S)
        g->nmi_armed = TRUE;
}

static void push(Run *r, BpM6809Register stack, guint list)
{
    guint16 *top = pointer(r, stack);

    for (guint bit = 8; bit--;) {
        if (!(list >> bit & 1))
            continue;

        BpM6809Register name = bp_m6809_stacked_register(stack, bit);
        guint value = get(r, name);

        cycle(r, BP_ACCESS_WRITE, --*top, value, 0);
        if (bp_m6809_is_wide(name))
            cycle(r, BP_ACCESS_WRITE, --*top, value >> 8, 0);
    }
}

static void pull(Run *r, BpM6809Register stack, guint list)
{
    guint16 *top = pointer(r, stack);

    for (guint bit = 0; bit < 8; bit++) {
        if (!(list >> bit & 1))
            continue;

        BpM6809Register name = bp_m6809_stacked_register(stack, bit);
        guint value = take(r, BP_ACCESS_READ, (*top)++, 0);

        if (bp_m6809_is_wide(name))
            value = value << 8 | take(r, BP_ACCESS_READ, (*top)++, 0);
        set(r, name, value);
    }
}

/* Addressing modes */

/* The indexed forms that take nothing more from the program, though they read its next byte. */
static guint16 index_by_registers(Run *r, BpM6809Indexing form, guint16 *base)
{
    const BpM6809Registers *g = &r->registers;
    guint step = (form & 1) + 1;

    dummy(r, g->pc);
    switch (form) {
    case BP_M6809_INCREMENT_1:
    case BP_M6809_INCREMENT_2:
        dead(r, step + 1);
        *base += step;
        return *base - step;
    case BP_M6809_DECREMENT_1:
    case BP_M6809_DECREMENT_2:
        dead(r, step + 1);
        return *base -= step;
    case BP_M6809_OFFSET_A:
    case BP_M6809_OFFSET_B:
        dead(r, 1);
        return *base + (gint8)(form == BP_M6809_OFFSET_A ? g->a : g->b);
    case BP_M6809_OFFSET_D:
        dummy(r, g->pc + 1U);
        dummy(r, g->pc + 2U);
        dead(r, 2);
        return *base + get(r, BP_M6809_D);
    default:
        return *base;
    }
}

static guint16 index_long_form(Run *r, BpM6809Indexing form, guint16 *base)
{
    guint16 offset;

    if (form == BP_M6809_FROM_PC_8 || form == BP_M6809_FROM_PC_16)
        base = &r->registers.pc;
    switch (form) {
    case BP_M6809_OFFSET_8:
    case BP_M6809_FROM_PC_8:
        offset = (guint16)(gint8)next_byte(r);
        dead(r, 1);
        return *base + offset;
    case BP_M6809_OFFSET_16:
    case BP_M6809_FROM_PC_16:
        offset = next_word(r);
        dummy(r, r->registers.pc);
        dead(r, form == BP_M6809_OFFSET_16 ? 2 : 3);
        return *base + offset;
    case BP_M6809_ABSOLUTE:
        offset = next_word(r);
        dummy(r, r->registers.pc);
        return offset;
    default:
        return index_by_registers(r, form, base);
    }
}

static guint16 indexed_address(Run *r)
{
    guint8 postbyte = next_byte(r);
    guint16 *base = pointer(r, bp_m6809_index_register(postbyte));

    if (!(postbyte & BP_M6809_LONG_FORM)) {
        dummy(r, r->registers.pc);
        dead(r, 1);
        return *base + bp_m6809_short_offset(postbyte);
    }

    guint16 address = index_long_form(r, postbyte & 0x0F, base);

    r->undocumented = !bp_m6809_indexing_is_documented(postbyte);
    if (postbyte & BP_M6809_INDIRECT) {
        address = read_word(r, BP_ACCESS_READ, address, 0);
        dead(r, 1);
    }
    return address;
}

static guint16 effective_address(Run *r, BpM6809Mode mode)
{
    if (mode == BP_M6809_INDEXED)
        return indexed_address(r);

    guint16 address = mode == BP_M6809_EXTENDED || mode == BP_M6809_LONG_RELATIVE ? next_word(r) : next_byte(r);

    dead(r, 1);
    if (mode == BP_M6809_DIRECT)
        return (guint16)(r->registers.dp << 8 | address);
    if (mode == BP_M6809_RELATIVE)
        return r->registers.pc + (gint8)address;
    return mode == BP_M6809_LONG_RELATIVE ? r->registers.pc + address : address;
}

/* Interrupts */

static void save_state(Run *r, guint list)
{
    dummy(r, r->registers.pc);
    dead(r, 1);
    bp_m6809_set_flag(&r->registers.cc, BP_M6809_ENTIRE, list == LIST_ALL);
    push(r, BP_M6809_S, list);
}

static void follow_vector(Run *r, guint vector)
{
    if (vector > VECTOR_SWI2)
        r->registers.cc |= vector == VECTOR_IRQ ? BP_M6809_IRQ_MASK : BOTH_MASKS;
    r->registers.pc = read_word(r, BP_ACCESS_VECTOR, vector, BP_M6809_BS);
    dead(r, 1);
}

static void interrupt(Run *r, guint vector)
{
    save_state(r, vector == VECTOR_FIRQ ? LIST_PC | LIST_CC : LIST_ALL);
    dead(r, 1);
    follow_vector(r, vector);
}

/* Instructions */

static void modify_memory(Run *r, BpM6809Instruction instruction)
{
    guint address = effective_address(r, instruction.mode);
    guint busy = instruction.operation == BP_M6809_TST ? 0 : BP_M6809_BUSY;
    guint8 value = bp_m6809_modify(instruction.operation, take(r, BP_ACCESS_READ, address, busy), &r->registers.cc);

    cycle(r, BP_ACCESS_DEAD, 0xFFFF, 0, busy);
    if (busy)
        cycle(r, BP_ACCESS_WRITE, address, value, 0);
    else
        dead(r, 1);
}

static void combine(Run *r, BpM6809Instruction instruction)
{
    gboolean wide = bp_m6809_is_wide(instruction.target);
    guint16 operand;

    if (instruction.mode == BP_M6809_IMMEDIATE) {
        operand = wide ? next_word(r) : next_byte(r);
    } else {
        guint address = effective_address(r, instruction.mode);

        operand = wide ? read_word(r, BP_ACCESS_READ, address, 0) : take(r, BP_ACCESS_READ, address, 0);
    }

    guint16 result =
        bp_m6809_combine(instruction.operation, wide, get(r, instruction.target), operand, &r->registers.cc);

    if (instruction.operation != BP_M6809_CMP)
        set(r, instruction.target, result);
    if (wide && instruction.operation != BP_M6809_LD)
        dead(r, 1);
}

static void store(Run *r, BpM6809Register name, guint address)
{
    guint16 value = get(r, name);

    bp_m6809_combine(BP_M6809_LD, bp_m6809_is_wide(name), 0, value, &r->registers.cc);
    if (bp_m6809_is_wide(name))
        cycle(r, BP_ACCESS_WRITE, address++, value >> 8, BP_M6809_BUSY);
    cycle(r, BP_ACCESS_WRITE, address, value, 0);
}

/* ST, LEA and all that jumps. */
static void use_address(Run *r, BpM6809Instruction instruction)
{
    guint16 address = effective_address(r, instruction.mode);

    if (instruction.operation == BP_M6809_ST) {
        store(r, instruction.target, address);
    } else if (instruction.operation == BP_M6809_LEA) {
        dead(r, 1);
        set(r, instruction.target, address);
        if (instruction.target <= BP_M6809_Y)
            bp_m6809_set_flag(&r->registers.cc, BP_M6809_ZERO, address == 0);
    } else if (bp_m6809_condition_holds(instruction.condition, r->registers.cc)) {
        if (instruction.mode == BP_M6809_LONG_RELATIVE)
            dead(r, 1);
        if (instruction.operation == BP_M6809_JSR || instruction.operation == BP_M6809_BSR) {
            dummy(r, address);
            dead(r, 1);
            push(r, BP_M6809_S, LIST_PC);
        }
        r->registers.pc = address;
    }
}

static guint16 get_widened(const Run *r, BpM6809Register name)
{
    return bp_m6809_is_wide(name) ? get(r, name) : get(r, name) | 0xFF00;
}

static void move_registers(Run *r, BpM6809Instruction instruction)
{
    guint8 postbyte = next_byte(r);

    dead(r, 2);
    if (instruction.operation == BP_M6809_PSH) {
        dummy(r, get(r, instruction.target));
        push(r, instruction.target, postbyte);
    } else if (instruction.operation == BP_M6809_PUL) {
        pull(r, instruction.target, postbyte);
        dummy(r, get(r, instruction.target));
    } else {
        guint16 replaced = get_widened(r, postbyte & 0x0F);

        r->undocumented = !bp_m6809_pair_is_documented(postbyte);
        set(r, postbyte & 0x0F, get_widened(r, postbyte >> 4));
        dead(r, 2);
        if (instruction.operation == BP_M6809_EXG) {
            set(r, postbyte >> 4, replaced);
            dead(r, 2);
        }
    }
}

/* ANDCC, ORCC and CWAI. */
static void change_flags(Run *r, BpM6809Operation operation)
{
    guint8 mask = next_byte(r);

    r->registers.cc = operation == BP_M6809_ORCC ? r->registers.cc | mask : r->registers.cc & mask;
    if (operation == BP_M6809_CWAI) {
        save_state(r, LIST_ALL);
        r->then = BP_M6809_DO_WAIT;
    } else {
        dummy(r, r->registers.pc);
    }
}

static void inherent(Run *r, BpM6809Instruction instruction)
{
    BpM6809Registers *g = &r->registers;

    dummy(r, g->pc);
    switch (instruction.operation) {
    case BP_M6809_UNDOCUMENTED:
        r->undocumented = TRUE;
        break;
    case BP_M6809_NOP:
        break;
    case BP_M6809_SYNC:
        r->then = BP_M6809_DO_SYNC;
        break;
    case BP_M6809_SEX:
        g->a = g->b & 0x80 ? 0xFF : 0;
        bp_m6809_set_flag(&g->cc, BP_M6809_NEGATIVE, g->a != 0);
        bp_m6809_set_flag(&g->cc, BP_M6809_ZERO, g->b == 0);
        break;
    case BP_M6809_ABX:
        g->x += g->b;
        dead(r, 1);
        break;
    case BP_M6809_MUL:
        set(r, BP_M6809_D, (guint)g->a * g->b);
        bp_m6809_set_flag(&g->cc, BP_M6809_ZERO, get(r, BP_M6809_D) == 0);
        bp_m6809_set_flag(&g->cc, BP_M6809_CARRY, g->b >> 7);
        dead(r, 9);
        break;
    case BP_M6809_RTS:
        pull(r, BP_M6809_S, LIST_PC);
        dead(r, 1);
        break;
    case BP_M6809_RTI:
        pull(r, BP_M6809_S, LIST_CC);
        pull(r, BP_M6809_S, g->cc & BP_M6809_ENTIRE ? LIST_ALL & ~LIST_CC : LIST_PC);
        dummy(r, g->s);
        break;
    default: {
        guint8 *accumulator = instruction.target == BP_M6809_B ? &g->b : &g->a;

        *accumulator = bp_m6809_modify(instruction.operation, *accumulator, &g->cc);
    }
    }
}

static void execute(Run *r)
{
    static const guint16 software_vectors[] = {VECTOR_SWI, VECTOR_SWI2, VECTOR_SWI3};
    guint opcode = take(r, BP_ACCESS_FETCH, r->registers.pc++, 0);

    /* Until the opcode is in, it is enough that every instruction goes on to read the next byte. */
    if (!r->bus.length) {
        dummy(r, r->registers.pc);
        return;
    }

    BpM6809Instruction instruction = bp_m6809_decode(bp_m6809_is_prefix(opcode) ? opcode << 8 | next_byte(r) : opcode);

    if (instruction.operation >= BP_M6809_SWI)
        interrupt(r, software_vectors[instruction.operation - BP_M6809_SWI]);
    else if (instruction.mode == BP_M6809_INHERENT)
        inherent(r, instruction);
    else if (instruction.mode == BP_M6809_REGISTERS)
        move_registers(r, instruction);
    else if (instruction.operation <= BP_M6809_CLR)
        modify_memory(r, instruction);
    else if (instruction.operation <= BP_M6809_ADD)
        combine(r, instruction);
    else if (instruction.mode == BP_M6809_IMMEDIATE)
        change_flags(r, instruction.operation);
    else
        use_address(r, instruction);
}

void bp_m6809_run_sequence(BpM6809 *cpu, BpM6809Run *run)
{
    static const guint16 vectors[] = {VECTOR_NMI, VECTOR_FIRQ, VECTOR_IRQ};

    *run = (Run){.registers = cpu->registers, .bus = bp_stepper_new(&cpu->transcript)};
    switch (cpu->sequence) {
    case BP_M6809_DO_INSTRUCTION:
        execute(run);
        break;
    case BP_M6809_DO_RESET:
        for (guint i = 0; i < 3; i++)
            cycle(run, BP_ACCESS_VOID, BP_M6809_RESET_VECTOR, 0, 0);
        run->registers.dp = 0;
        follow_vector(run, BP_M6809_RESET_VECTOR);
        break;
    case BP_M6809_DO_NMI:
    case BP_M6809_DO_FIRQ:
    case BP_M6809_DO_IRQ:
        dummy(run, cpu->registers.pc);
        interrupt(run, vectors[cpu->sequence - BP_M6809_DO_NMI]);
        /* It starts like an instruction, and LIC is high from the stacking on. */
        if (cpu->transcript.length >= 3)
            cpu->transcript.next.status |= BP_M6809_LIC;
        break;
    case BP_M6809_DO_NMI_VECTOR:
    case BP_M6809_DO_FIRQ_VECTOR:
    case BP_M6809_DO_IRQ_VECTOR:
        follow_vector(run, vectors[cpu->sequence - BP_M6809_DO_NMI_VECTOR]);
        break;
    case BP_M6809_DO_WAIT:
        dead(run, 1);
        break;
    case BP_M6809_DO_SYNC:
        cycle(run, BP_ACCESS_RELEASED, 0xFFFF, 0, BP_M6809_BA);
        break;
    case BP_M6809_DO_HALT:
        cycle(run, BP_ACCESS_RELEASED, 0xFFFF, 0, BP_M6809_BA | BP_M6809_BS);
        break;
    default:
        cycle(run, BP_ACCESS_RELEASED, 0xFFFF, 0, 0);
    }
}
