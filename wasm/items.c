/* Which characters one instruction can take. Every answer may be too many, and never too few. */
#include "bytecode.h"

/* The repeats of a character, of its negation and of a type each come as a row of this many opcodes. */
#define REPEAT_FORMS (OP_STARI - OP_STAR)

static void read_repeat(PCRE2_SPTR at, item *found) {
  uint32_t row = (*at - OP_STAR) / REPEAT_FORMS, form = *at - row * REPEAT_FORMS;
  PCRE2_SPTR subject = at + PRIV(OP_lengths)[*at] - 1;
  found->op = *at < OP_TYPESTAR ? OP_CHAR + row : *subject;
  found->operand = *at < OP_TYPESTAR ? subject : subject + 1;
  found->is_optional = form != OP_PLUS && form != OP_MINPLUS && form != OP_POSPLUS && form != OP_EXACT;
  found->is_lazy = form == OP_MINSTAR || form == OP_MINPLUS || form == OP_MINQUERY || form == OP_MINUPTO;
}

/* A class has its repeat after it. */
static void read_suffix(item *found) {
  PCRE2_UCHAR op = *found->next;
  if (op < OP_CRSTAR || op > OP_CRPOSRANGE) return;
  BOOL is_range = op == OP_CRRANGE || op == OP_CRMINRANGE || op == OP_CRPOSRANGE;
  found->is_optional = is_range ? GET2(found->next, 1) == 0 : op != OP_CRPLUS && op != OP_CRMINPLUS && op != OP_CRPOSPLUS;
  found->is_lazy = op == OP_CRMINSTAR || op == OP_CRMINPLUS || op == OP_CRMINQUERY || op == OP_CRMINRANGE;
  found->next += PRIV(OP_lengths)[op];
}

BOOL read_item(PCRE2_SPTR at, const compile_block *pattern, item *found) {
  *found = (item){*at, at + 1, FALSE, FALSE, next_instruction(at, is_utf(pattern))};
  if (*at >= OP_STAR && *at < OP_CRSTAR) read_repeat(at, found);
  else if (*at >= OP_CLASS && *at <= OP_ECLASS) read_suffix(found);
  else return (*at >= OP_NOT_DIGIT && *at <= OP_EXTUNI) || (*at >= OP_CHAR && *at <= OP_NOTI);
  return TRUE;
}

static uint32_t literal_of(const item *item, const compile_block *pattern) {
  BOOL utf = is_utf(pattern);
  uint32_t c;
  GETCHARTEST(c, item->operand);
  return c;
}

static uint32_t twin_of(const item *item, const compile_block *pattern) {
  uint32_t c = literal_of(item, pattern);
  BOOL has_cases = c < 128 || (pattern->external_options & (PCRE2_UTF | PCRE2_UCP)) != 0;
  return has_cases && (item->op == OP_CHARI || item->op == OP_NOTI) ? UCD_OTHERCASE(c) : c;
}

static BOOL is_listed(const uint32_t *list, uint32_t c) {
  while (*list < c) list++;
  return *list == c;
}

static BOOL has_bit(const void *bitmap, uint32_t c) { return ((const uint8_t *)bitmap)[c / 8] >> c % 8 & 1; }

static BOOL has_type(const compile_block *pattern, uint32_t c, uint32_t type) {
  return c < 256 && (pattern->ctypes[c] & type) != 0;
}

static BOOL has_property(PCRE2_SPTR property, uint32_t c) {
  if (property[0] == PT_CLIST) return is_listed(PRIV(ucd_caseless_sets) + property[1], c);
  const PCRE2_UCHAR class[] = {XCL_HASPROP, XCL_PROP, property[0], property[1], XCL_END};
  return PRIV(xclass)(c, class, NULL, TRUE);
}

BOOL item_may_take(const item *item, uint32_t c, const compile_block *pattern) {
  PCRE2_UCHAR op = item->op;
  PCRE2_SPTR operand = item->operand;
  const uint8_t *lists = (const uint8_t *)pattern->start_code;
  switch (op) {
    case OP_CHAR:
    case OP_CHARI:
    case OP_NOT:
    case OP_NOTI: return (c == literal_of(item, pattern) || c == twin_of(item, pattern)) == (op < OP_NOT);
    case OP_DIGIT:
    case OP_NOT_DIGIT: return has_type(pattern, c, ctype_digit) == (op == OP_DIGIT);
    case OP_WHITESPACE:
    case OP_NOT_WHITESPACE: return has_type(pattern, c, ctype_space) == (op == OP_WHITESPACE);
    case OP_WORDCHAR:
    case OP_NOT_WORDCHAR: return has_type(pattern, c, ctype_word) == (op == OP_WORDCHAR);
    case OP_HSPACE:
    case OP_NOT_HSPACE: return is_listed(PRIV(hspace_list), c) == (op == OP_HSPACE);
    case OP_ANYNL:
    case OP_VSPACE:
    case OP_NOT_VSPACE: return is_listed(PRIV(vspace_list), c) == (op != OP_NOT_VSPACE);
    case OP_PROP:
    case OP_NOTPROP: return has_property(operand, c) == (op == OP_PROP);
    case OP_ANY: return pattern->nltype != NLTYPE_FIXED || pattern->nllen > 1 || c != pattern->nl[0];
    case OP_CLASS:
    case OP_NCLASS: return c < 256 ? has_bit(operand, c) : op == OP_NCLASS;
    case OP_XCLASS: return PRIV(xclass)(c, operand + LINK_SIZE, lists, is_utf(pattern));
    case OP_ECLASS: return PRIV(eclass)(c, operand + LINK_SIZE, operand - 1 + GET(operand, 0), lists, is_utf(pattern));
    default: return TRUE;
  }
}

#define ALL_CATEGORIES UINT32_MAX

static uint32_t categories_in(uint32_t general) {
  uint32_t categories = 0;
  for (uint32_t each = 0; each <= ucp_Zs; each++) categories |= (uint32_t)(PRIV(ucp_gentype)[each] == general) << each;
  return categories;
}

static uint32_t categories_with(PCRE2_SPTR property, BOOL has) {
  uint32_t all;
  switch (property[0]) {
    case PT_PC: all = 1u << property[1]; break;
    case PT_GC: all = categories_in(property[1]); break;
    case PT_LAMP: all = 1u << ucp_Lu | 1u << ucp_Ll | 1u << ucp_Lt; break;
    case PT_ALNUM: all = categories_in(ucp_L) | categories_in(ucp_N); break;
    case PT_WORD: all = categories_in(ucp_L) | categories_in(ucp_N) | 1u << ucp_Mn | 1u << ucp_Pc; break;
    case PT_SPACE:
    case PT_PXSPACE: return has ? categories_in(ucp_Z) | 1u << ucp_Cf : ~categories_in(ucp_Z);
    default: return ALL_CATEGORIES;
  }
  return has ? all : ~all;
}

/* A bit for each of Unicode's categories in which the item may take a character from U+0100 on. */
static uint32_t wide_categories(const item *item) {
  switch (item->op) {
    case OP_DIGIT:
    case OP_WHITESPACE:
    case OP_WORDCHAR:
    case OP_CLASS: return 0;
    case OP_HSPACE: return 1u << ucp_Zs | 1u << ucp_Cf;
    case OP_NOT_HSPACE: return ~(1u << ucp_Zs);
    case OP_ANYNL:
    case OP_VSPACE: return 1u << ucp_Zl | 1u << ucp_Zp;
    case OP_NOT_VSPACE: return ~(1u << ucp_Zl | 1u << ucp_Zp);
    case OP_PROP:
    case OP_NOTPROP: return categories_with(item->operand, item->op == OP_PROP);
    default: return ALL_CATEGORIES;
  }
}

static BOOL is_literal(const item *item) { return item->op == OP_CHAR || item->op == OP_CHARI; }

/* As `\s` and `\S` are under UCP, which share a category. */
static BOOL are_opposite_properties(const item *a, const item *b) {
  return a->op == OP_PROP && b->op == OP_NOTPROP && a->operand[0] == b->operand[0] && a->operand[1] == b->operand[1];
}

BOOL items_may_overlap(const item *a, const item *b, const compile_block *pattern) {
  if (is_literal(a))
    return item_may_take(b, literal_of(a, pattern), pattern) || item_may_take(b, twin_of(a, pattern), pattern);
  if (is_literal(b)) return items_may_overlap(b, a, pattern);
  if (are_opposite_properties(a, b) || are_opposite_properties(b, a)) return FALSE;
  if ((wide_categories(a) & wide_categories(b)) != 0) return TRUE;
  for (uint32_t c = 0; c < 256; c++)
    if (item_may_take(a, c, pattern) && item_may_take(b, c, pattern)) return TRUE;
  return FALSE;
}
