"""Notice what would let an application's tests pass, and its own wheel fail."""

from collections.abc import Iterator

from vonage_verify_contract.documents.application import COMMAND, TABLE

from ..project import Project, requirement_name


def advice(project: Project) -> Iterator[str]:
    if (application := project.application) is None:
        return
    listed = {requirement_name(dependency) for dependency in application.dependencies or ()}
    if application.dependencies is not None and COMMAND not in listed:
        for needed in project.dependencies():
            if requirement_name(needed) not in listed:
                use = "for JWTs and webhooks" if needed.startswith("PyJWT") else "in production"
                yield f"Missing dependency: add {needed} to [project]. The copy needs it {use}."

    root = application.file.parent
    if application.vendor.is_relative_to(root):
        path = application.vendor.relative_to(root).as_posix()
        top = path.partition("/")[0]
        if top != "src" and ((root / "src" / top).is_dir() or any(root.glob("src/*/__init__.py"))):
            yield (
                f"Outside src/: your packages are in src/, so {path} will not be installed with "
                f'them. Move it there, and set vendor = "src/{path}" in {TABLE}.'
            )
