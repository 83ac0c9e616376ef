"""The forms, the pages and their addresses. Credentials come from the VONAGE_* variables."""

import functools
import logging
from dataclasses import asdict

from django import forms
from django.contrib.auth import login, logout
from django.contrib.auth.models import User
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import get_language
from django.views.csrf import csrf_failure
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from vonage_verify_client import errors, v2
from vonage_verify_client.sign_in import Pending, Verifier

logger = logging.getLogger(__name__)


@functools.cache  # Made on first use, so that `migrate` needs no credentials.
def verifier() -> Verifier:
    return Verifier(
        v2.Client(),
        store=cache,
        brand="Acme",
        countries=["GB", "FR", "DE"],
        workflow=lambda number: [v2.Sms(to=number), v2.Voice(to=number)],
    )


class NumberForm(forms.Form):
    number = forms.CharField(widget=forms.TelInput({"autocomplete": "tel", "autofocus": True}))


class CodeForm(forms.Form):
    # In the form, as a second submit may find that the first has replaced the session.
    number = forms.CharField(widget=forms.HiddenInput)
    code = forms.CharField(
        widget=forms.TextInput(
            {"autocomplete": "one-time-code", "inputmode": "numeric", "autofocus": True}
        )
    )


def explain(error: errors.VerifyError) -> str:
    if error.next_step in ("alert-operator", "try-again"):
        logger.error("A sign-in failed: %r", error)
    return error.user_message


def ask_for_code(request: HttpRequest, pending: Pending) -> HttpResponse:
    resend_at = verifier().clock() + pending.resend_in
    request.session[f"pending {pending.number}"] = {**asdict(pending), "resend_at": resend_at}
    request.session["number"] = pending.number
    return redirect("code")


@never_cache
def number_page(request: HttpRequest) -> HttpResponse:
    if request.user.is_authenticated:
        return render(request, "signed_in.html", {"user": request.user})
    form = NumberForm(request.POST or None)
    if form.is_valid():
        try:
            number = form.cleaned_data["number"]
            return ask_for_code(
                request, verifier().send(number, country="GB", locale=get_language())
            )
        except errors.VerifyError as error:
            form.add_error("number", explain(error))
    return render(request, "number.html", {"form": form})


@never_cache
@sensitive_post_parameters("code")
def code_page(request: HttpRequest) -> HttpResponse:
    # Another tab may have gone on to another number.
    number = request.POST.get("number") or request.session.get("number", "")
    pending, resend_error = request.session.get(f"pending {number}"), ""
    form = CodeForm(request.POST if "code" in request.POST else None, initial=pending)
    try:
        if "resend" in request.POST and pending:
            return ask_for_code(request, verifier().resend(number, locale=get_language()))
        if form.is_valid():
            # The CSRF secret is this browser's alone, and both submits of a double click carry it.
            key = request.META["CSRF_COOKIE"]
            number = verifier().confirm(**form.cleaned_data, idempotency_key=key)
            login(request, User.objects.get_or_create(username=number)[0])
    except errors.VerifyError as error:
        if form.is_bound:
            form.add_error("code", explain(error))
        else:
            resend_error = explain(error)
    if request.user.is_authenticated or not pending:
        return redirect("number")
    wait = round(pending["resend_at"] - verifier().clock())
    context = {"form": form, "pending": pending, "wait": wait, "resend_error": resend_error}
    return render(request, "code.html", context)


@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    logout(request)
    return redirect("number")


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in renews the CSRF token, so a late second submit of the code has the old one."""
    return redirect("number") if request.user.is_authenticated else csrf_failure(request, reason)


urlpatterns = [
    path("", number_page, name="number"),
    path("code/", code_page, name="code"),
    path("sign-out/", sign_out, name="sign-out"),
]
