/* Makes a peripheral's cell type from its description and its part file: pins, figures, paths, checks and fields. */
#include "parts/peripheral/build.h"

#include "base/names.h"
#include "parts/library/description.h"
#include "parts/peripheral/front-end.h"

#define SECOND_COPY "if_high."

#define ON(kind) (1U << BP_BUS_##kind)
#define ON_ANY (ON(MOTOROLA) | ON(INTEL) | ON(Z80) | ON(GI))

static const struct {
    const char *name;
    guint buses;
} figures[BP_N_BUS_FIGURES] = {
    [BP_FIGURE_READ_DELAY] = {"read-delay", ON_ANY},
    [BP_FIGURE_READ_HOLD] = {"read-hold", ON_ANY},
    [BP_FIGURE_VECTOR_DELAY] = {"vector-delay", ON(Z80)},
    [BP_FIGURE_INT_DELAY] = {"int-delay", ON(Z80)},
    [BP_FIGURE_IEO_DELAY] = {"ieo-delay", ON(Z80)},
    [BP_FIGURE_ADDRESS_SETUP] = {"address-setup", ON_ANY},
    [BP_FIGURE_ADDRESS_HOLD] = {"address-hold", ON(MOTOROLA) | ON(INTEL)},
    [BP_FIGURE_WRITE_SETUP] = {"write-setup", ON_ANY},
    [BP_FIGURE_WRITE_HOLD] = {"write-hold", ON(MOTOROLA) | ON(INTEL) | ON(GI)},
    [BP_FIGURE_CONTROL_SETUP] = {"control-setup", ON(Z80)},
    [BP_FIGURE_E_WIDTH] = {"e-width", ON(MOTOROLA)},
    [BP_FIGURE_READ_WIDTH] = {"read-width", ON(INTEL)},
    [BP_FIGURE_WRITE_WIDTH] = {"write-width", ON(INTEL) | ON(GI)},
};

static const struct {
    void (*react)(const BpChip *chip);
    guint (*checks)(const BpPeripheralType *type, BpCheck *checks);
} front_ends[] = {
    [BP_BUS_MOTOROLA] = {bp_motorola_bus_react, bp_motorola_bus_checks},
    [BP_BUS_INTEL] = {bp_intel_bus_react, bp_intel_bus_checks},
    [BP_BUS_Z80] = {bp_z80_bus_react, bp_z80_bus_checks},
    [BP_BUS_GI] = {bp_gi_bus_react, bp_gi_bus_checks},
};

static const BpField front_fields[] = {
    BP_FIELD("e_rose", BpFrontEnd, began),
    BP_FIELD("e_fell", BpFrontEnd, ended),
    BP_FIELD("selected", BpFrontEnd, selected),
    BP_FIELD("wrote", BpFrontEnd, wrote),
    BP_FIELD("driving", BpFrontEnd, driving),
    BP_FIELD("shown", BpFrontEnd, shown[0]),
    BP_FIELD(SECOND_COPY "shown", BpFrontEnd, shown[1]),
    BP_FIELD("split", BpFrontEnd, split),
    BP_FIELD("lost", BpFrontEnd, lost),
    BP_FIELD("clocked", BpFrontEnd, clocked),
    BP_FIELD("m1_alone", BpFrontEnd, m1_alone),
};

const BpPeripheral *bp_peripheral_of(const BpCellType *type)
{
    return type->model && type->model->power_on == bp_front_power_on ? ((const BpPeripheralType *)type)->peripheral
                                                                     : NULL;
}

/* Pins */

/* The names of a cell's inputs so far. */
typedef struct {
    const BpPart *part;
    GPtrArray *names;
} Inputs;

static guint add_input(const Inputs *inputs, const char *name)
{
    guint index = inputs->names->len;
    if (!g_ptr_array_find_with_equal_func(inputs->names, name, g_str_equal, &index))
        g_ptr_array_add(inputs->names, g_strdup(name));
    return index;
}

/* Adds the pins of `list`, and notes their numbers in `numbers` unless that is NULL. Returns how many there are. */
static guint add_inputs(const Inputs *inputs, const char *list, guint8 *numbers)
{
    g_auto(GStrv) names = list ? bp_names_expand(list, NULL) : NULL;
    guint n = 0;
    for (; names && names[n]; n++) {
        guint number = add_input(inputs, names[n]);
        if (numbers)
            numbers[n] = (guint8)number;
    }
    return n;
}

static BpPinCondition add_condition(const Inputs *inputs, const char *list)
{
    g_auto(GStrv) words = g_strsplit(list ? list : "", " ", 0);
    BpPinCondition condition = {0};
    for (GStrv word = words; *word; word++) {
        gboolean reversed = **word == '!';
        const char *name = *word + reversed;
        g_autofree char *bare = g_strndup(name, strcspn(name, "?"));
        if (strchr(name, '?') && !bp_part_file_pin(inputs->part->file, bare))
            continue;
        guint input = add_input(inputs, name);
        condition.strobe = condition.mask ? condition.strobe : input;
        condition.mask |= BP_BIT(input);
        condition.levels |= (*name == '/') == reversed ? BP_BIT(input) : 0;
    }
    return condition;
}

static BpPinCondition joined(BpPinCondition first, BpPinCondition second)
{
    return (BpPinCondition){first.mask | second.mask, first.levels | second.levels, first.strobe};
}

static void add_bus_pins(BpPeripheralType *type, const Inputs *inputs)
{
    const BpBusPins *bus = &type->peripheral->bus;
    gboolean z80 = bus->kind == BP_BUS_Z80;
    type->n_address_pins = add_inputs(inputs, bus->address, type->address_pin);
    g_assert(type->n_address_pins <= BP_MAX_ADDRESS_PINS);
    type->select = add_condition(inputs, bus->select);
    type->read = joined(add_condition(inputs, z80 ? "/IORQ /RD !/M1" : bus->read), type->select);
    type->write = joined(add_condition(inputs, z80 ? "/IORQ !/RD !/M1" : bus->write), type->select);
    type->acknowledge = add_condition(inputs, z80 ? "/IORQ /M1" : bus->acknowledge);
    type->reset = add_condition(inputs, bus->reset);
    if (bus->kind == BP_BUS_MOTOROLA) {
        BpPinCondition e = add_condition(inputs, bus->clock);
        BpPinCondition writing = {type->read.mask, type->read.levels ^ BP_BIT(type->read.strobe), 0};
        type->clock = e.strobe;
        type->read = joined(e, type->read);
        type->write = joined(e, writing);
    } else if (z80) {
        type->clock = add_input(inputs, "CLK");
        type->m1 = add_input(inputs, "/M1");
        type->iorq = add_input(inputs, "/IORQ");
        type->iei = add_input(inputs, "IEI");
    }
}

static gboolean bind_pins(BpPeripheralType *type, const BpPart *part, GError **error)
{
    const BpPeripheral *peripheral = type->peripheral;
    BpCellType *cell = &type->cell;
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    Inputs inputs = {part, names};
    add_inputs(&inputs, "D0..D7", NULL);
    add_inputs(&inputs, peripheral->inputs, NULL);
    type->own_inputs = bp_bits_low(names->len) & ~BP_DATA_PINS;
    add_bus_pins(type, &inputs);
    g_ptr_array_add(names, NULL);
    g_autofree char *input_list = g_strjoinv(" ", (GStrv)names->pdata);
    g_autofree char *output_list =
        g_strconcat("D0..D7 ", peripheral->outputs, peripheral->bus.kind == BP_BUS_Z80 ? " /INT IEO" : "", NULL);
    if (!bp_model_bind(cell, part, input_list, output_list, error))
        return FALSE;
    type->interrupt = cell->n_outputs - 2;
    type->ieo = cell->n_outputs - 1;

    for (guint i = 0; i < type->n_address_pins; i++)
        cell->address_inputs |= BP_BIT(type->address_pin[i]);
    /* An unwired reset or strobe is inactive. */
    cell->floats_low = type->reset.levels |
                       (peripheral->bus.kind == BP_BUS_INTEL ? type->write.levels & BP_BIT(type->write.strobe) : 0);
    if (peripheral->bus.kind == BP_BUS_GI)
        cell->floats_low |= BP_BIT(type->write.strobe) | BP_BIT(type->read.strobe);
    cell->floats_low |= peripheral->floats_low;
    cell->floats_high = bp_bits_low(cell->n_inputs) & ~(BP_DATA_PINS | peripheral->floats_x | cell->floats_low);
    cell->three_state = BP_DATA_PINS | peripheral->three_state;
    cell->bus_outputs = BP_DATA_PINS;
    cell->data_inputs |= BP_DATA_PINS | peripheral->ports;
    cell->pulled_up = peripheral->pulled_up;
    cell->timed_inputs = BP_DATA_PINS | cell->address_inputs | type->read.mask | type->write.mask;
    if (peripheral->bus.kind == BP_BUS_MOTOROLA)
        cell->timed_inputs &= ~BP_BIT(type->clock);
    return TRUE;
}

/* Timing */

static gboolean read_delay(const BpPart *part, const BpPartOptions *options, const char *name, BpTime *time,
                           GError **error)
{
    if (!bp_model_figure(part, options, name, time, error))
        return FALSE;
    *time = options->delay ? options->delay : MAX(*time, 1);
    return TRUE;
}

static gboolean read_figures(BpPeripheralType *type, const BpPart *part, const BpPartOptions *options, GError **error)
{
    const BpPeripheral *peripheral = type->peripheral;
    for (guint i = 0; i < BP_N_BUS_FIGURES; i++) {
        if ((figures[i].buses & (1U << peripheral->bus.kind)) &&
            !(i < BP_FIGURE_ADDRESS_SETUP ? read_delay : bp_model_figure)(part, options, figures[i].name,
                                                                          &type->times[i], error))
            return FALSE;
    }
    BpBits causes = peripheral->ticks | type->reset.mask | BP_BIT(type->write.strobe) | BP_BIT(type->read.strobe);
    for (; type->n_groups < BP_MAX_OUTPUT_GROUPS && peripheral->groups[type->n_groups].pins; type->n_groups++) {
        const BpOutputGroup *group = &peripheral->groups[type->n_groups];
        BpTime delay = 0;
        if (!read_delay(part, options, group->figure, &delay, error))
            return FALSE;
        type->paths[type->n_groups] = (BpPath){causes, group->pins, delay, delay, delay};
    }
    return TRUE;
}

static void declare_timing(BpPeripheralType *type)
{
    const BpTime *times = type->times;
    BpCellType *cell = &type->cell;
    BpBusKind kind = type->peripheral->bus.kind;
    BpPath *path = type->paths + type->n_groups;
    *path++ = (BpPath){type->read.mask | cell->address_inputs, BP_DATA_PINS, times[BP_FIGURE_READ_DELAY],
                       times[BP_FIGURE_READ_DELAY], times[BP_FIGURE_READ_HOLD]};
    if (kind == BP_BUS_Z80) {
        BpBits causes = type->paths[0].from | BP_BIT(type->m1) | BP_BIT(type->iei);
        BpTime interrupt = times[BP_FIGURE_INT_DELAY];
        BpTime ieo = times[BP_FIGURE_IEO_DELAY];
        *path++ = (BpPath){causes, BP_BIT(type->interrupt), interrupt, interrupt, interrupt};
        *path++ = (BpPath){causes, BP_BIT(type->ieo), ieo, ieo, ieo};
    }
    cell->paths = type->paths;
    cell->n_paths = (guint)(path - type->paths);
    cell->checks = type->checks;
    cell->n_checks = front_ends[kind].checks(type, type->checks);
}

static void declare_attention(BpPeripheralType *type)
{
    const BpPeripheral *peripheral = type->peripheral;
    BpAttention *attention = &type->cell.attention;
    BpBusKind kind = peripheral->bus.kind;
    const BpPinCondition *accesses[] = {&type->read, &type->write, &type->acknowledge};
    for (guint i = 0; i < G_N_ELEMENTS(accesses) && accesses[i]->mask; i++) {
        attention->accesses[attention->n_accesses++] = (BpAccessCondition){accesses[i]->mask, accesses[i]->levels};
        attention->gated |= accesses[i]->mask;
    }
    attention->data = BP_DATA_PINS;
    attention->gated |= type->cell.address_inputs | peripheral->ports;
    if (kind == BP_BUS_MOTOROLA) {
        attention->gated &= ~BP_BIT(type->clock);
        attention->restful = peripheral->is_at_rest ? BP_BIT(type->clock) : 0;
    } else if (kind == BP_BUS_Z80) {
        BpBits fetch = BP_BIT(type->m1) | (type->read.levels ^ type->write.levels);
        attention->accesses[attention->n_accesses++] = (BpAccessCondition){fetch, 0};
        attention->gated = (attention->gated | BP_BIT(type->clock)) & ~BP_BIT(type->m1);
    } else if (kind == BP_BUS_GI) {
        /* It times every code on its control pins, so it is always in an access. */
        attention->accesses[0] = (BpAccessCondition){0, 0};
        attention->n_accesses = 1;
        attention->restful = attention->falls_only = peripheral->divider ? BP_BIT(peripheral->divider->input) : 0;
    }
    attention->gated &= ~peripheral->ticks;
}

/* State */

/* The type, with its fields and then the names of those of the second copy, in one block. */
static BpPeripheralType *type_new(const BpPeripheral *peripheral)
{
    guint n_copies = peripheral->three_valued ? 1 : 2;
    guint n_front = G_N_ELEMENTS(front_fields);
    guint n_fields = n_front + n_copies * peripheral->n_fields;
    gsize name_bytes = 0;
    for (guint i = 0; i < peripheral->n_fields; i++)
        name_bytes += sizeof SECOND_COPY + strlen(peripheral->fields[i].name);
    BpPeripheralType *type = g_malloc0(sizeof *type + n_fields * sizeof(BpField) + name_bytes);
    char *names = (char *)(type->fields + n_fields);

    BpField *field = type->fields;
    for (guint copy = 0; copy < n_copies; copy++) {
        for (guint i = 0; i < peripheral->n_fields; i++, field++) {
            *field = peripheral->fields[i];
            field->offset += sizeof(BpFrontEnd) + copy * bp_front_copy_size(peripheral);
            field->low_offset += sizeof(BpFrontEnd) + copy * bp_front_copy_size(peripheral);
            if (copy) {
                field->is_public = FALSE;
                field->name = names;
                names = g_stpcpy(g_stpcpy(names, SECOND_COPY), peripheral->fields[i].name) + 1;
            }
        }
    }
    memcpy(field, front_fields, n_front * sizeof(BpField));

    type->peripheral = peripheral;
    type->model = (BpModel){.state_size = sizeof(BpFrontEnd) + n_copies * bp_front_copy_size(peripheral),
                            .power_on = bp_front_power_on,
                            .react = front_ends[peripheral->bus.kind].react,
                            .source = bp_front_source,
                            .deciders = bp_front_deciders,
                            .catch_up = peripheral->divider ? bp_front_catch_up : NULL};
    type->cell = (BpCellType){.model = &type->model, .fields = type->fields, .n_fields = n_fields};
    return type;
}

BpCellType *bp_peripheral_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    g_autofree BpPeripheralType *type = type_new(bp_peripheral_find(part->file->model));
    if (!bind_pins(type, part, error) || !read_figures(type, part, options, error))
        return NULL;
    declare_timing(type);
    declare_attention(type);
    return (BpCellType *)g_steal_pointer(&type);
}
