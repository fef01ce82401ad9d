/* PCRE2's Unicode tables, for the JIT: asked while it compiles, or called by the code that it generates. */
#include "request.h"

EXPORT("otherCase") uint32_t other_case(uint32_t c) { return UCD_OTHERCASE(c); }

/* Each of these lists is in ascending order, and ends in NOTACHAR. */
EXPORT("caselessSet") const uint32_t *caseless_set(uint32_t index) { return PRIV(ucd_caseless_sets) + index; }
EXPORT("caselessSetOf") const uint32_t *caseless_set_of(uint32_t c) { return caseless_set(UCD_CASESET(c)); }
EXPORT("horizontalSpaces") const uint32_t *horizontal_spaces(void) { return PRIV(hspace_list); }
EXPORT("verticalSpaces") const uint32_t *vertical_spaces(void) { return PRIV(vspace_list); }

/* Beyond the BMP a property depends on a character's record alone, so a block that repeats the one before
   it, and had no change inside, has none either. */
static int repeats_uniform_block(uint32_t c, uint32_t last_change) {
  uint32_t block = c / UCD_BLOCK_SIZE;
  return c > 0x10000 && c % UCD_BLOCK_SIZE == 0 && last_change <= c - UCD_BLOCK_SIZE &&
         PRIV(ucd_stage1)[block] == PRIV(ucd_stage1)[block - 1];
}

/* The first character from `from` whose having the property differs from `has`, or one past the last. */
EXPORT("nextPropertyChange") uint32_t next_property_change(uint32_t type, uint32_t value, uint32_t from, int has) {
  const PCRE2_UCHAR class[] = {XCL_HASPROP, XCL_PROP, type, value, XCL_END};
  uint32_t c = from;
  while (c <= MAX_UTF_CODE_POINT) {
    if (repeats_uniform_block(c, from)) c += UCD_BLOCK_SIZE;
    else if (PRIV(xclass)(c, class, NULL, TRUE) == has) c++;
    else break;
  }
  return c;
}

static int same_letter(uint32_t c, uint32_t original, uint32_t flags) {
  int restricted = (flags & REFI_FLAG_CASELESS_RESTRICT) != 0;
  if (!restricted && (flags & REFI_FLAG_TURKISH_CASING) != 0 && UCD_ANY_I(original))
    return UCD_FOLD_I_TURKISH(c) == UCD_FOLD_I_TURKISH(original);
  if (c == original || c == UCD_OTHERCASE(original)) return 1;
  const uint32_t *member = caseless_set_of(original);
  if (restricted && *member < 128) return 0;
  while (*member < c) member++;
  return *member == c;
}

static uint32_t ascii_lower(uint32_t c) { return c - 'A' < 26 ? c + ('a' - 'A') : c; }

/* How many of the `bytes` at `original` are repeated at `text` but for case, which never changes a width. */
EXPORT("caselessPrefix")
uint32_t caseless_prefix(PCRE2_SPTR text, PCRE2_SPTR original, uint32_t bytes, uint32_t options, uint32_t flags) {
  BOOL utf = (options & PCRE2_UTF) != 0;
  BOOL unicode = utf || (options & PCRE2_UCP) != 0;
  for (PCRE2_SPTR at = original; (uint32_t)CU2BYTES(at - original) < bytes;) {
    uint32_t c, d, same = CU2BYTES(at - original);
    GETCHARINCTEST(c, text);
    GETCHARINCTEST(d, at);
    if (unicode ? !same_letter(c, d, flags) : ascii_lower(c) != ascii_lower(d)) return same;
  }
  return bytes;
}

static int is_flag_half(PCRE2_SPTR at) { return at[0] == 0xd83c && at[1] >= 0xdde6 && at[1] <= 0xddff; }

/* The end of the cluster whose first character, `c`, ends at `at`. Halves of flags pair up from the start of their
   row, however far back that is. They are counted here, where that can be charged, and PCRE2 is shown at most one. */
PCRE2_SPTR rest_of_grapheme(uint32_t c, PCRE2_SPTR at, PCRE2_SPTR begin, PCRE2_SPTR end, BOOL utf, int *count) {
  if (UCD_GRAPHBREAK(c) == ucp_gbRegional_Indicator) {
    PCRE2_SPTR own = at - 2, row = own;
    while (row - begin >= 2 && is_flag_half(row - 2)) row -= 2;
    request.fuel -= (own - row) / UNITS_PER_STEP;
    begin = own - (own - row) % 4;
  }
  return PRIV(extuni)(c, at, begin, end, utf, count);
}

EXPORT("graphemeEnd") PCRE2_SPTR grapheme_end(PCRE2_SPTR at, PCRE2_SPTR end, BOOL utf) {
  uint32_t c;
  GETCHARINCTEST(c, at);
  return rest_of_grapheme(c, at, request.begin, end, utf, NULL);
}

/* Where a repeated \X gives back to. Like the interpreter, it goes by pairs of characters alone. */
EXPORT("graphemeStart") PCRE2_SPTR grapheme_start(PCRE2_SPTR at, PCRE2_SPTR floor, BOOL utf) {
  for (int right = -1; at > floor;) {
    PCRE2_SPTR previous = at - 1;
    uint32_t c;
    if (utf) BACKCHAR(previous);
    GETCHARTEST(c, previous);
    int left = UCD_GRAPHBREAK(c);
    if (right >= 0 && (PRIV(ucp_gbtable)[left] >> right & 1) == 0) break;
    at = previous;
    right = left;
  }
  return at;
}

EXPORT("isScriptRun") int is_script_run(PCRE2_SPTR start, PCRE2_SPTR end, BOOL utf) {
  return PRIV(script_run)(start, end, utf);
}
