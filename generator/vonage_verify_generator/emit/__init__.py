"""Turn effective documents into Python: `plan.py` works out the facts, and this renders them."""

import subprocess
import tempfile
from collections.abc import Collection, Mapping
from pathlib import Path

from ruff import find_ruff_bin  # type: ignore[import-untyped]

from vonage_verify_contract.documents.endpoints import PACKAGE
from vonage_verify_contract.errors import InputError

from ..project import HERE, read_tree, write_tree
from .engine import render
from .plan import ApiPlan

_RUFF_SETTINGS = (
    "--isolated",
    "--no-cache",
    "--quiet",
    "--line-length=100",
    "--target-version=py311",
)


def package_files(
    plans: Collection[ApiPlan], release: str, *, has_sign_in: bool
) -> dict[str, bytes]:
    """Return the modules of each version, formatted, and what they use of the runtime."""
    public = ["errors", *(plan.version for plan in plans), *(["sign_in"] if has_sign_in else [])]
    root = render("package_init.py.jinja", release=release, modules=sorted(public))
    modules = {"__init__.py": _header("the generator's templates") + root}
    for plan in plans:
        header = _header(f"the {plan.version} spec and its overlays")
        modules |= {f"{plan.version}/{n}": header + text for n, text in _modules(plan).items()}
    has_webhooks = any(plan.webhook_exports for plan in plans)
    optional = {
        "sign_in/": has_sign_in,
        "_values/xml_replies.py": any(plan.has_xml for plan in plans),
        "_auth/webhooks.py": has_webhooks,
        "_webhooks.py": has_webhooks,
    }
    unused = tuple(name for name, is_used in optional.items() if not is_used)
    return _formatted(modules) | _runtime(unused) | {"py.typed": b""}


def _modules(plan: ApiPlan) -> dict[str, str]:
    modules = {
        "__init__.py": render("api_init.py.jinja", api=plan),
        "_models.py": render("models.py.jinja", api=plan),
        "_operations.py": render("operations.py.jinja", api=plan),
        "_client.py": render("client.py.jinja", api=plan, is_async=False),
        "_async_client.py": render("client.py.jinja", api=plan, is_async=True),
    }
    if plan.known:
        modules["_known.py"] = render("known.py.jinja", api=plan)
    if plan.webhooks:
        modules["webhooks.py"] = render("webhooks.py.jinja", api=plan)
    return modules


def _runtime(unused: tuple[str, ...]) -> dict[str, bytes]:
    return {
        name: _header(f"the generator's runtime/{name}").encode() + source.replace(b"\r\n", b"\n")
        for name, source in read_tree(HERE / "runtime").items()
        if name.endswith(".py") and name != "__init__.py" and not name.startswith(unused)
    }


def _header(source: str) -> str:
    return f"# Generated from {source}. Do not edit.\n"


def _formatted(modules: Mapping[str, str]) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        package = Path(folder, PACKAGE)
        write_tree(package, {name: text.encode() for name, text in modules.items()})
        for command in (["check", "--fix", "--select=F,I,RUF022"], ["format"]):
            ruff = subprocess.run(
                [find_ruff_bin(), *command, *_RUFF_SETTINGS, PACKAGE],
                cwd=folder,
                capture_output=True,
                text=True,
            )
            if ruff.returncode:
                raise InputError(f"ruff refused the generated code:\n{ruff.stdout}{ruff.stderr}")
        return read_tree(package)
