#include "parts/library/expression.h"

#include "base/level.h"
#include "base/names.h"

enum {
    MAX_NESTING = 100,
    MAX_DEPTH = 1000,
};

static const BpExpr *make(BpArena *arena, BpExpr node)
{
    const BpExpr *operands[] = {node.a, node.b, node.c};
    for (guint i = 0; i < G_N_ELEMENTS(operands) && operands[i]; i++) {
        node.pins |= operands[i]->pins;
        node.stored |= operands[i]->stored;
        node.depth = MAX(node.depth, operands[i]->depth + 1);
    }
    node.size = 1;
    for (guint i = 0; i < G_N_ELEMENTS(operands) && operands[i]; i++)
        node.size = MIN(node.size + operands[i]->size, BP_EXPR_HUGE);
    return bp_arena_take(arena, g_memdup2(&node, sizeof node));
}

const BpExpr *bp_expr_leaf(BpArena *arena, BpExprOp op, guint64 value, guint width)
{
    BpPinSet pins = op == BP_EXPR_PIN ? BP_PIN_SET(value) : 0;
    return make(arena,
                (BpExpr){.op = op, .width = width, .value = value, .pins = pins, .stored = op == BP_EXPR_REGISTER});
}

const BpExpr *bp_expr_array(BpArena *arena, guint first_register, guint words, guint width)
{
    return make(arena, (BpExpr){.op = BP_EXPR_REGISTER, .width = width, .value = first_register, .words = words});
}

const BpExpr *bp_expr_not(BpArena *arena, const BpExpr *a)
{
    return make(arena, (BpExpr){.op = BP_EXPR_NOT, .width = a->width, .a = a});
}

const BpExpr *bp_expr_slice(BpArena *arena, const BpExpr *a, guint low, guint width)
{
    return make(arena, (BpExpr){.op = BP_EXPR_SLICE, .width = width, .value = low, .a = a});
}

static guint binary_width(BpExprOp op, const BpExpr *a, const BpExpr *b)
{
    switch (op) {
    case BP_EXPR_CONCAT:
        return a->width + b->width;
    case BP_EXPR_AND:
    case BP_EXPR_OR:
    case BP_EXPR_XOR:
        return MAX(a->width, b->width);
    case BP_EXPR_ADD:
    case BP_EXPR_SUBTRACT:
        return MAX(a->width, b->width) + 1;
    case BP_EXPR_SHIFT_LEFT: {
        guint64 farthest = b->op == BP_EXPR_CONSTANT ? b->value : (1U << MIN(b->width, 8)) - 1;
        return a->width + (guint)MIN(farthest, BP_EXPR_MAX_WIDTH);
    }
    case BP_EXPR_SHIFT_RIGHT:
        return a->width;
    default:
        return 1;
    }
}

static const BpExpr *spread(BpArena *arena, const BpExpr *a, guint width)
{
    return a->width == 1 && width > 1 ? make(arena, (BpExpr){.op = BP_EXPR_REPEAT, .width = width, .a = a}) : a;
}

const BpExpr *bp_expr_binary(BpArena *arena, BpExprOp op, const BpExpr *a, const BpExpr *b)
{
    BpExpr node = {.op = op, .width = binary_width(op, a, b), .a = a, .b = b};
    if (op == BP_EXPR_AND || op == BP_EXPR_OR || op == BP_EXPR_XOR) {
        node.a = spread(arena, a, node.width);
        node.b = spread(arena, b, node.width);
    }
    return make(arena, node);
}

typedef struct {
    BpArena *arena;
    GHashTable *names;
    const char *token; /* the next token, which is empty at the end */
    gsize length;
    guint nesting;
    GError **error;
} Parser;

typedef enum {
    LEVEL_OR,
    LEVEL_XOR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_COMPARISON,
    LEVEL_SHIFT,
    LEVEL_SUM,
    LEVEL_OPERAND,
} Level;

static const struct {
    const char *text;
    Level level;
    BpExprOp op;
} operators[] = {
    {"or", LEVEL_OR, BP_EXPR_OR},
    {"xor", LEVEL_XOR, BP_EXPR_XOR},
    {"and", LEVEL_AND, BP_EXPR_AND},
    {"==", LEVEL_COMPARISON, BP_EXPR_EQUAL},
    {"!=", LEVEL_COMPARISON, BP_EXPR_UNEQUAL},
    {"<", LEVEL_COMPARISON, BP_EXPR_LESS},
    {"<=", LEVEL_COMPARISON, BP_EXPR_AT_MOST},
    {">", LEVEL_COMPARISON, BP_EXPR_GREATER},
    {">=", LEVEL_COMPARISON, BP_EXPR_AT_LEAST},
    {"<<", LEVEL_SHIFT, BP_EXPR_SHIFT_LEFT},
    {">>", LEVEL_SHIFT, BP_EXPR_SHIFT_RIGHT},
    {"+", LEVEL_SUM, BP_EXPR_ADD},
    {"-", LEVEL_SUM, BP_EXPR_SUBTRACT},
};

#define SIGNS "()[]{}?:,+-<>=!&|^~"
#define SPACES " \t\r\n"

static void advance(Parser *parser)
{
    const char *start = parser->token + parser->length;
    start += strspn(start, SPACES);
    parser->token = start;
    parser->length = strcspn(start, SIGNS SPACES);
    if (parser->length || !*start)
        return;
    gboolean pair = (strchr("<>=!", start[0]) && start[1] == '=') || (strchr("<>", start[0]) && start[1] == start[0]);
    parser->length = pair ? 2 : 1;
}

static gboolean accept(Parser *parser, const char *text)
{
    if (parser->length != strlen(text) || g_ascii_strncasecmp(parser->token, text, parser->length) != 0)
        return FALSE;
    advance(parser);
    return TRUE;
}

static const BpExpr *fail_expected(const Parser *parser, const char *what)
{
    if (!parser->length)
        bp_fail(parser->error, BP_ERROR_INPUT, "expected %s at the end", what);
    else
        bp_fail(parser->error, BP_ERROR_INPUT, "expected %s before \"%.*s\"%s", what, (int)parser->length,
                parser->token, strchr("&|^~!", *parser->token) ? " (write and, or, xor and not as words)" : "");
    return NULL;
}

/* Passes `expr` on if `closer`, a quoted sign, comes next. */
static const BpExpr *close_with(Parser *parser, const BpExpr *expr, const char *closer)
{
    if (expr && !accept(parser, (char[]){closer[1], '\0'}))
        return fail_expected(parser, closer);
    return expr;
}

static const BpExpr *fail_depth(const Parser *parser)
{
    bp_fail(parser->error, BP_ERROR_LIMIT, "the expression is too deeply nested");
    return NULL;
}

static const BpExpr *within_limits(const Parser *parser, const BpExpr *expr)
{
    if (expr->width > BP_EXPR_MAX_WIDTH) {
        bp_fail(parser->error, BP_ERROR_LIMIT, "a value is wider than %d bits", BP_EXPR_MAX_WIDTH);
        return NULL;
    }
    return expr->depth > MAX_DEPTH ? fail_depth(parser) : expr;
}

static const BpExpr *join(const Parser *parser, BpExprOp op, const BpExpr *a, const BpExpr *b)
{
    return b ? within_limits(parser, bp_expr_binary(parser->arena, op, a, b)) : NULL;
}

/* NULL if `word` is not a number. */
static const BpExpr *number(BpArena *arena, const char *word)
{
    guint digit_bits = 0;
    if (g_ascii_strncasecmp(word, "0x", 2) == 0)
        digit_bits = 4;
    else if (g_ascii_strncasecmp(word, "0b", 2) == 0)
        digit_bits = 1;
    const char *digits = digit_bits ? word + 2 : word;
    guint64 value;
    if (!g_ascii_string_to_unsigned(digits, digit_bits ? 1U << digit_bits : 10, 0, G_MAXUINT64, &value, NULL))
        return NULL;
    guint width = digit_bits ? digit_bits * (guint)strlen(digits) : bp_bits_last(value | 1) + 1;
    return bp_expr_leaf(arena, BP_EXPR_CONSTANT, value, width);
}

static const BpExpr *parse_choice(Parser *parser);

/* The word from `first` on that the lowest `n_bits` bits of the index choose. Past the array's end, that is 0. */
static const BpExpr *choose_word(BpArena *arena, const BpExpr *array, const BpExpr *const *bits, guint n_bits,
                                 guint first)
{
    if (first >= array->words)
        return bp_expr_leaf(arena, BP_EXPR_CONSTANT, 0, array->width);
    if (!n_bits--)
        return bp_expr_leaf(arena, BP_EXPR_REGISTER, array->value + first, array->width);
    guint upper = n_bits < 16 ? first + (1U << n_bits) : array->words;
    return make(arena, (BpExpr){.op = BP_EXPR_CHOICE,
                                .width = array->width,
                                .a = bits[n_bits],
                                .b = choose_word(arena, array, bits, n_bits, upper),
                                .c = choose_word(arena, array, bits, n_bits, first)});
}

static const BpExpr *parse_element(Parser *parser, const BpExpr *array, const char *name)
{
    if (!accept(parser, "[")) {
        bp_fail(parser->error, BP_ERROR_INPUT, "\"%s\" is an array; choose a word of it, as in %s[0]", name, name);
        return NULL;
    }
    const BpExpr *index = close_with(parser, parse_choice(parser), "\"]\"");
    if (!index)
        return NULL;
    if (index->op == BP_EXPR_CONSTANT && index->value >= array->words) {
        bp_fail(parser->error, BP_ERROR_INPUT, "\"%s\" has %u words, and so no word %" G_GUINT64_FORMAT, name,
                array->words, index->value);
        return NULL;
    }
    if (index->op == BP_EXPR_CONSTANT)
        return choose_word(parser->arena, array, NULL, 0, (guint)index->value);
    const BpExpr *bits[BP_EXPR_MAX_WIDTH];
    for (guint i = 0; i < index->width; i++)
        bits[i] = bp_expr_slice(parser->arena, index, i, 1);
    return within_limits(parser, choose_word(parser->arena, array, bits, index->width, 0));
}

static const BpExpr *parse_word(Parser *parser)
{
    if (!parser->length || strchr(SIGNS, *parser->token))
        return fail_expected(parser, "a name or a number");
    g_autofree char *word = g_strndup(parser->token, parser->length);
    advance(parser);
    const BpExpr *expr = g_hash_table_lookup(parser->names, word);
    if (!expr)
        expr = number(parser->arena, word);
    if (expr)
        return expr->words ? parse_element(parser, expr, word) : within_limits(parser, expr);
    g_autofree const char **names = (const char **)g_hash_table_get_keys_as_array(parser->names, NULL);
    g_autofree char *hint = bp_names_hint(word, names);
    bp_fail(parser->error, BP_ERROR_INPUT, "\"%s\" is not an input, a bus, a register or an earlier <let>%s", word,
            hint);
    return NULL;
}

static const BpExpr *parse_primary(Parser *parser)
{
    if (accept(parser, "("))
        return close_with(parser, parse_choice(parser), "\")\"");
    if (!accept(parser, "{"))
        return parse_word(parser);
    const BpExpr *expr = parse_choice(parser);
    while (expr && accept(parser, ","))
        expr = join(parser, BP_EXPR_CONCAT, expr, parse_choice(parser));
    return close_with(parser, expr, "\"}\"");
}

static const BpExpr *parse_subscript(Parser *parser, const BpExpr *whole)
{
    const BpExpr *high = parse_choice(parser);
    const BpExpr *low = high && accept(parser, ":") ? parse_choice(parser) : high;
    if (!close_with(parser, low, "\"]\""))
        return NULL;
    if (low == high && high->op != BP_EXPR_CONSTANT)
        return join(parser, BP_EXPR_INDEX, whole, high);
    if (high->op != BP_EXPR_CONSTANT || low->op != BP_EXPR_CONSTANT || low->value > high->value) {
        bp_fail(parser->error, BP_ERROR_INPUT, "a run of bits takes two numbers, the higher first");
        return NULL;
    }
    if (high->value >= whole->width) {
        bp_fail(parser->error, BP_ERROR_INPUT, "a value of %u bits has no bit %" G_GUINT64_FORMAT, whole->width,
                high->value);
        return NULL;
    }
    guint width = (guint)(high->value - low->value) + 1;
    return within_limits(parser, bp_expr_slice(parser->arena, whole, (guint)low->value, width));
}

static gboolean accept_operator(Parser *parser, Level level, BpExprOp *op)
{
    for (guint i = 0; i < G_N_ELEMENTS(operators); i++) {
        if (operators[i].level == level && accept(parser, operators[i].text)) {
            *op = operators[i].op;
            return TRUE;
        }
    }
    return FALSE;
}

static const BpExpr *parse_level(Parser *parser, Level level)
{
    if (level == LEVEL_OPERAND) {
        const BpExpr *expr = parse_primary(parser);
        while (expr && accept(parser, "["))
            expr = parse_subscript(parser, expr);
        return expr;
    }
    gboolean inverted = FALSE;
    while (level == LEVEL_NOT && accept(parser, "not"))
        inverted = !inverted;
    const BpExpr *expr = parse_level(parser, level + 1);
    for (BpExprOp op; expr && accept_operator(parser, level, &op);)
        expr = join(parser, op, expr, parse_level(parser, level + 1));
    return expr && inverted ? within_limits(parser, bp_expr_not(parser->arena, expr)) : expr;
}

static const BpExpr *parse_alternatives(Parser *parser, const BpExpr *condition)
{
    const BpExpr *then = close_with(parser, parse_choice(parser), "\":\"");
    const BpExpr *otherwise = then ? parse_choice(parser) : NULL;
    if (!otherwise)
        return NULL;
    guint width = MAX(then->width, otherwise->width);
    BpExpr choice = {.op = BP_EXPR_CHOICE, .width = width, .a = condition, .b = then, .c = otherwise};
    return within_limits(parser, make(parser->arena, choice));
}

static const BpExpr *parse_choice(Parser *parser)
{
    if (++parser->nesting > MAX_NESTING)
        return fail_depth(parser);
    const BpExpr *expr = parse_level(parser, LEVEL_OR);
    if (expr && accept(parser, "?"))
        expr = parse_alternatives(parser, expr);
    parser->nesting--;
    return expr;
}

const BpExpr *bp_expr_parse(BpArena *arena, const char *text, GHashTable *names, GError **error)
{
    Parser parser = {.arena = arena, .names = names, .token = text, .error = error};
    advance(&parser);
    const BpExpr *expr = parse_choice(&parser);
    if (!expr || parser.length)
        return expr ? fail_expected(&parser, "an operator") : NULL;
    BpExpr root = *expr;
    g_auto(GStrv) words = bp_names_split(text);
    root.text = bp_arena_take(arena, g_strjoinv(" ", words));
    return make(arena, root);
}
