/* PCRE2 makes a repeat possessive where it believes that giving back is of no use. It is sometimes wrong: `\w+\p{M}`
   and `a(?R)b|b+` would lose matches. So it only proposes, and a repeat stays possessive if that is shown safe here.
   Nothing is added to its proposals, as callouts and the DFA matcher can tell. */
#include "bytecode.h"

/* PCRE2's own pass: see "variants" in settings.json. */
int propose_possession(PCRE2_UCHAR *code, const compile_block *pattern);

/* It bounds the time and the depth of one proof. */
#define MAX_BRANCHES 200

typedef struct {
  const compile_block *pattern;
  uint32_t features;
  PCRE2_SPTR place;
  item repeat;
  int branches_left;
} proof;

static BOOL may_take_newline(const proof *p) {
  if (p->pattern->nltype == NLTYPE_FIXED) return item_may_take(&p->repeat, p->pattern->nl[0], p->pattern);
  for (const uint32_t *c = PRIV(vspace_list); *c != NOTACHAR; c++)
    if (item_may_take(&p->repeat, *c, p->pattern)) return TRUE;
  return FALSE;
}

/* Whether the longest run is of use wherever a shorter one is, if the pattern goes on at `at`. That holds if each
   way on either needs a character that the repeat cannot have given back, or cannot fail and is never come back to. */
static BOOL needs_nothing_back(proof *p, PCRE2_SPTR at) {
  if (--p->branches_left < 0) return FALSE;
  BOOL is_greedy = !p->repeat.is_lazy;
  for (item next;;) {
    if (read_item(at, p->pattern, &next)) {
      if (items_may_overlap(&p->repeat, &next, p->pattern)) return FALSE;
      if (!next.is_optional) return TRUE;
      at = next.next;
      continue;
    }
    switch (*at) {
      case OP_EOD: return TRUE;
      case OP_EODN:
      case OP_DOLL:
      case OP_DOLLM: return !may_take_newline(p);
      case OP_END: return is_greedy && (p->features & USES_WHOLE_RECURSION) == 0;
      case OP_CALLOUT:
      case OP_CALLOUT_STR: break;
      case OP_ALT: at = ket_of(at); continue;
      case OP_BRAZERO:
      case OP_BRAMINZERO:
        if (!needs_nothing_back(p, ket_of(at + 1) + BRACKET)) return FALSE;
        break;
      case OP_BRA:
      case OP_CBRA:
      case OP_ONCE:
        for (PCRE2_SPTR branch = at + GET(at, 1); *branch == OP_ALT; branch += GET(branch, 1))
          if (!needs_nothing_back(p, branch + BRACKET)) return FALSE;
        break;
      case OP_KET:
      case OP_KETRPOS: {
        PCRE2_SPTR opener = at - GET(at, 1);
        if (opener > p->place) break;
        BOOL captures = *opener == OP_CBRA || *opener == OP_CBRAPOS || *opener == OP_SCBRAPOS;
        if (captures && (p->features & USES_CALL) != 0) return FALSE;
        if (*at == OP_KETRPOS || *opener == OP_ONCE || *opener == OP_ASSERT || *opener == OP_ASSERT_NOT) return is_greedy;
        if (*opener != OP_BRA && *opener != OP_CBRA && *opener != OP_COND) return FALSE;
        break;
      }
      default: return FALSE;
    }
    at = next_instruction(at, is_utf(p->pattern));
  }
}

int PRIV(auto_possessify)(PCRE2_UCHAR *code, const compile_block *pattern) {
  survey all = survey_bytecode(code, is_utf(pattern));
  size_t size = CU2BYTES(all.end + 1 - code);
  PCRE2_UCHAR *plain = malloc(size);
  if (plain == NULL) return 0;
  memcpy(plain, code, size);

  int status = propose_possession(code, pattern);
  for (PCRE2_SPTR at = code, previous = code; at < all.end; previous = at, at = next_instruction(at, is_utf(pattern))) {
    PCRE2_UCHAR *op = code + (at - code), proposed = *op;
    if (proposed == plain[at - code]) continue;
    *op = plain[at - code];
    proof p = {pattern, all.features, *at >= OP_CRSTAR ? previous : at, {0}, MAX_BRANCHES};
    if (read_item(p.place, pattern, &p.repeat) && needs_nothing_back(&p, p.repeat.next)) *op = proposed;
  }
  free(plain);
  return status;
}
