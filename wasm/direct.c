/* Runs an engine: PCRE2's interpreter, or generated code that JavaScript has put in the table of functions. Every
   search calls in here, so a host can inline that one call, which it cannot do for a call of many functions. */
#include "request.h"

/* It runs the request, given its bytecode or its tables. */
typedef int engine(const void *argument);

static direct_space direct;

EXPORT("directAddress") direct_space *direct_address(void) { return &direct; }
EXPORT("interpreter") engine *interpreter(void) { return (engine *)interpret; }

EXPORT("run") int run(engine *search, const void *argument) { return search(argument); }

/* Fills in the request for a direct search of the units from `first` up to `end`, which have been copied. */
EXPORT("runOnCopy")
int run_on_copy(engine *search, const void *argument, uint32_t first, uint32_t from, uint32_t start, uint32_t end,
                uint32_t options, uint32_t capacity) {
  request.begin = direct.units;
  request.end = direct.units + (end - first);
  request.origin = (uintptr_t)direct.units - first * sizeof(PCRE2_UCHAR);
  request.open_begin = first > 0 ? request.begin : NULL;
  request.open_end = options & OPEN_END ? request.end : NULL;
  request.from = from < first ? first - 1 : from;
  request.start = request.scan = start;
  request.options = options & ~OPEN_END;
  request.results = direct.records;
  request.capacity = capacity;
  request.mark = NULL;
  request.fuel = search == interpreter() ? DIRECT_INTERPRETER_STEPS : DIRECT_STEPS;
  request.heap_limit = DIRECT_HEAP_KIB;
  request.depth_limit = DIRECT_STEPS;
  request.stint = DIRECT_UNITS;
  request.credit = DIRECT_CREDIT;
  request.stack = direct.stack;
  request.stack_limit = direct.stack + DIRECT_STACK_BYTES;
  int status = search(argument);
  /* A mark is left for a search in windows to tell. */
  return status == PCRE2_ERROR_NOMATCH && request.mark != NULL ? PCRE2_ERROR_INTERNAL : status;
}
