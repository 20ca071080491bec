/* Four-state logic values, singly and packed 64 to a word. */
#pragma once

#include <glib.h>

/* Bit 0 is the value plane and bit 1 the unknown plane of a BpWord. */
typedef enum {
    BP_LOW = 0,
    BP_HIGH = 1,
    BP_X = 2,
    BP_Z = 3,
} BpLevel;

typedef guint64 BpBits;

typedef struct {
    BpBits value;
    BpBits unknown;
} BpWord;

#define BP_BIT(n) ((BpBits)1 << (n))
#define BP_ALL_BITS (~(BpBits)0)
#define BP_WORD_X ((BpWord){0, BP_ALL_BITS})
#define BP_WORD_Z ((BpWord){BP_ALL_BITS, BP_ALL_BITS})
#define BP_WORD(bits) ((BpWord){(bits), 0})

/* Runs its body with `bit` as the number of each set bit of `bits`, lowest first. */
#define BP_FOR_EACH_BIT(bit, bits)                                                                                     \
    for (BpBits bit##_left = (bits), bit; bit##_left && (bit = bp_bits_first(bit##_left), TRUE);                       \
         bit##_left &= bit##_left - 1)

/* `bits` must not be zero. */
static inline guint bp_bits_first(BpBits bits)
{
    return (guint)__builtin_ctzll(bits);
}

/* `bits` must not be zero. */
static inline guint bp_bits_last(BpBits bits)
{
    return 63 - (guint)__builtin_clzll(bits);
}

static inline guint bp_bits_count(BpBits bits)
{
    return (guint)__builtin_popcountll(bits);
}

/* The lowest `count` bits, for any count up to 64. */
static inline BpBits bp_bits_low(guint count)
{
    return count >= 64 ? BP_ALL_BITS : BP_BIT(count) - 1;
}

/* Rotates towards bit 0, so that one operation moves a field either way. */
static inline BpBits bp_bits_rotate(BpBits bits, guint by)
{
    return (bits >> (by & 63)) | (bits << (-by & 63));
}

static inline BpLevel bp_word_level(BpWord word, guint bit)
{
    return (BpLevel)(((word.value >> bit) & 1) | (((word.unknown >> bit) & 1) << 1));
}

/* A word with every bit at `level`. */
static inline BpWord bp_word_fill(BpLevel level)
{
    return (BpWord){-(BpBits)(level & 1), -(BpBits)(level >> 1)};
}

/* `word`, with the bits of `mask` taken from `other`. */
static inline BpWord bp_word_merge(BpWord word, BpWord other, BpBits mask)
{
    return (BpWord){word.value ^ ((word.value ^ other.value) & mask),
                    word.unknown ^ ((word.unknown ^ other.unknown) & mask)};
}

static inline BpWord bp_word_rotate(BpWord word, guint by)
{
    return (BpWord){bp_bits_rotate(word.value, by), bp_bits_rotate(word.unknown, by)};
}

static inline BpBits bp_word_differences(BpWord a, BpWord b)
{
    return (a.value ^ b.value) | (a.unknown ^ b.unknown);
}

static inline BpBits bp_word_floating(BpWord word)
{
    return word.value & word.unknown;
}

static inline char bp_level_char(BpLevel level)
{
    return "01xz"[level];
}
