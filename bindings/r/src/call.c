/* Errors, interrupts and callbacks: where R's jumps meet the library's statuses. */
#include "binding.h"

#include <setjmp.h>

void check(coterie_status status) {
  if (status == COTERIE_OK) return;
  coterie_messages *why = NULL;
  SEXP handle = PROTECT(empty_handle("coterie_messages"));
  if (coterie_last_messages(&why) != COTERIE_OK) Rf_error("%s", coterie_last_error());
  fill_handle(handle, why);
  SEXP message = PROTECT(messages_to_r(why));
  release(handle);
  SEXP kind = PROTECT(Rf_mkString(status_name(status)));
  SEXP package = PROTECT(Rf_mkString("coterie"));
  SEXP environment = PROTECT(R_FindNamespace(package));
  SEXP raise = PROTECT(Rf_lang3(Rf_install("raise"), kind, message));
  Rf_eval(raise, environment);
  UNPROTECT(6);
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

void start_call(long_call *call, const char *kind, SEXP threads) {
  check(coterie_control_init(&call->control, sizeof call->control));
  if (!Rf_isNull(threads)) call->control.threads = count_from_r(threads);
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
