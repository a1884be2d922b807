/* Errors, interrupts and callbacks: where R's jumps meet the library's statuses. */
#include "binding.h"

#include <setjmp.h>

static const char *status_name(coterie_status status) {
  switch (status) {
    case COTERIE_ERROR_ARGUMENT: return "argument";
    case COTERIE_ERROR_INPUT: return "input";
    case COTERIE_ERROR_IO: return "io";
    case COTERIE_ERROR_LIMIT: return "limit";
    case COTERIE_ERROR_MEMORY: return "memory";
    case COTERIE_ERROR_CANCELLED: return "cancelled";
    case COTERIE_ERROR_CALLBACK: return "callback";
    case COTERIE_ERROR_INTERNAL: return "internal";
    default: return "unknown";
  }
}

void check(coterie_status status) {
  if (status == COTERIE_OK) return;
  const char *why = coterie_last_error();
  SEXP message = PROTECT(messages_to_r(1, &why));
  SEXP kind = PROTECT(Rf_mkString(status_name(status)));
  SEXP package = PROTECT(Rf_mkString("coterie"));
  SEXP environment = PROTECT(R_FindNamespace(package));
  SEXP raise = PROTECT(Rf_lang3(Rf_install("fail"), kind, message));
  Rf_eval(raise, environment);
  UNPROTECT(5);
}

static void hold_jump(void *landing, Rboolean jumping) {
  if (jumping) longjmp(*(jmp_buf *)landing, 1);
}

SEXP shielded(long_call *call, SEXP (*body)(void *), void *data) {
  jmp_buf landing;
  if (call->jumped) return NULL;
  if (setjmp(landing)) {
    call->jumped = 1;
    return NULL;
  }
  return R_UnwindProtect(body, data, hold_jump, &landing, call->continuation);
}

static SEXP check_interrupt(void *unused) {
  (void)unused;
  R_CheckUserInterrupt();
  return R_NilValue;
}

static int32_t on_progress(void *call, const char *stage, size_t done, size_t total) {
  (void)stage, (void)done, (void)total;
  return shielded(call, check_interrupt, NULL) == NULL;
}

void start_call(long_call *call, handle_kind kind, SEXP threads) {
  check(coterie_control_init(&call->control, sizeof call->control));
  if (!Rf_isNull(threads)) call->control.threads = (size_t)Rf_asReal(threads);
  call->control.progress = on_progress;
  call->control.user_data = call;
  call->handle = PROTECT(empty_handle(kind));
  call->continuation = PROTECT(R_MakeUnwindCont());
  call->jumped = 0;
}

SEXP finish_call(long_call *call, coterie_status status, void *made) {
  fill_handle(call->handle, made);
  if (call->jumped) R_ContinueUnwind(call->continuation);
  check(status);
  UNPROTECT(2);
  return call->handle;
}
