"""Telling someone that a step has failed."""

import json
import os
import urllib.request

import dagster as dg

WEBHOOK_VARIABLE = "VOCFLOW_WEBHOOK"
_TIMEOUT_S = 10


@dg.failure_hook
def report_failure(context: dg.HookContext) -> None:
    """Logs the reason, and posts it where a webhook is set. The URL is a secret, so it is never logged."""
    error = context.op_exception
    reason = getattr(error, "description", None) or str(error)
    text = f"vocflow could not build {context.op.name}: {reason}"
    context.log.error(text)
    if not (url := os.environ.get(WEBHOOK_VARIABLE)):
        return
    body = json.dumps({"text": text, "step": context.op.name, "reason": reason, "run_id": context.run_id}).encode()
    try:
        if not url.startswith(("http://", "https://")):
            raise ValueError(url)
        request = urllib.request.Request(url, body, {"Content-Type": "application/json"})
        urllib.request.urlopen(request, timeout=_TIMEOUT_S).close()
    except (OSError, ValueError) as failure:
        context.log.warning(f"The webhook was not reached ({type(failure).__name__}). Check {WEBHOOK_VARIABLE}.")
