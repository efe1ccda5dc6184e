"""The package as a whole: its layers, its wheel, and the examples in its docs."""

import ast
import doctest
import inspect
import re
import shlex
import shutil
import subprocess
import sys
import urllib.request
import zipfile
from graphlib import TopologicalSorter

import pytest

import fitchlab.app
import fitchlab.core
from fitchlab.app import create_app, main
from fitchlab.components.page import shared_names
from fitchlab.core import Classification, Conflict, Figure, Tree, parse_blocks, parse_tree
from fitchlab.core.documents.opening import Start
from fitchlab.core.teaching.lessons import parse_lesson
from support.bridge import AB, ROOT
from support.browser import Server

SOURCES = [ROOT / "app.py", *ROOT.glob("core/**/*.py"), *ROOT.glob("components/**/*.py")]
SCRIPTS = list(ROOT.glob("assets/js/**/*.js"))
PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
# From the bottom up. A module may import from its own layer and from those before it.
LAYERS = [
    "core.basics",
    "core.trees",
    "core.theory",
    "core.columns",
    "core.readers",
    "core.documents",
    "core.writers",
    "core.(drawing|simulation|teaching)",
    "core.screen",
    "core.api",
    "core",
    "components",
    "app",
]


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def imports(path):
    modules = set(map(module_name, SOURCES))
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                yield inner if inner.removeprefix("fitchlab.") in modules else node.module


def test_imports_run_one_way():
    def layer(name):
        return next(at for at, pattern in enumerate(LAYERS) if re.match(rf"{pattern}\b", name))

    graph = {}
    for path in SOURCES:
        name, used = module_name(path), set(imports(path))
        graph[name] = {
            each.removeprefix("fitchlab.") for each in used if each.startswith("fitchlab.")
        }
        assert [each for each in graph[name] if layer(each) > layer(name)] == [], name
        if name.startswith("core"):
            assert not [each for each in used if each.startswith(("dash", "flask", "plotly"))], name
    assert "core.basics.errors" in list(
        TopologicalSorter(graph).static_order()
    )  # raises on a cycle


def test_no_folder_imports_one_that_imports_it_back():
    folders = {module_name(path): path.parent for path in SOURCES}
    uses = [
        (path.parent, folders[name.removeprefix("fitchlab.")])
        for path in SOURCES
        for name in imports(path)
        if name.startswith("fitchlab.")
    ]
    for path in SCRIPTS:
        targets = re.findall(r'^(?:import|}).*"(\..*)";', path.read_text("utf-8"), re.MULTILINE)
        uses += [(path.parent, (path.parent / target).resolve().parent) for target in targets]
    graph = {}
    for user, used in uses:
        graph.setdefault(user, set()).update({used} - {user})
    order = list(TopologicalSorter(graph).static_order())  # raises on a cycle, and names it
    assert {ROOT / "core/basics", ROOT / "assets/js/basics"} <= set(order)


def test_the_scripts_use_only_names_and_elements_that_python_declares():
    code = "\n".join(path.read_text("utf-8") for path in SCRIPTS)
    declared = shared_names(Start())
    used = re.findall(rf"\b({'|'.join(declared)})\.(\w+)", code)
    assert len(used) > 80
    assert [(kind, name) for kind, name in used if name not in declared[kind]] == []
    layout = create_app().server.test_client().get("/_dash-layout").text
    patched = "\n".join(path.read_text("utf-8") for path in ROOT.glob("components/panels/*.py"))
    elements = {
        *re.findall(r'"id": ?"([^"]+)"', layout + patched),
        *re.findall(r'\bid: "([^"]+)"', code),
        "matrix",
    }
    wanted = re.findall(r'(?:byId|setProps)\("([^"]+)"', code) + re.findall(
        r'"#([a-z-]+)":', patched
    )
    assert set(wanted) - elements == set()


def test_the_wheel_holds_everything_and_runs_outside_the_checkout(tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".*", "*.egg-info", "build", "__pycache__")
    )
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", source], check=True, capture_output=True
    )
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        packed = {name for name in wheel.namelist() if ".dist-info/" not in name}
        wheel.extractall(site)
    assets = [path for path in ROOT.glob("assets/**/*") if path.is_file()]
    assert packed == {f"fitchlab/{path.relative_to(ROOT).as_posix()}" for path in SOURCES + assets}

    code = (
        "import fitchlab.app as app, os; assert str(app.ASSETS).startswith(os.getcwd()); app.main()"
    )
    with Server(command=(sys.executable, "-c", code), cwd=site) as server:
        for part, words in (("assets/js/main.js", b"import"), ("_dash-layout", b"Two sisters")):
            with urllib.request.urlopen(server.address + part) as response:
                assert words in response.read()


def fenced(kind):
    text = "\n".join(page.read_text("utf-8") for page in PAGES)
    found = re.findall(rf"^```{kind}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    assert found
    return found


@pytest.fixture
def among_the_examples(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "docs/examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("among_the_examples")
def test_the_python_examples():
    runner = doctest.DocTestRunner()
    for text in fenced("pycon"):
        runner.run(doctest.DocTestParser().get_doctest(text, {}, "docs", None, 0))
    for example in doctest.DocTestFinder(recurse=False).find(fitchlab.core):
        runner.run(example)
    assert (runner.failures, runner.tries > 15) == (0, True)


def public_names():
    """By the name that the docs use. `Tree` has internal members, so it lists its public ones."""
    found = {name: getattr(fitchlab.core, name) for name in fitchlab.core.__all__}
    for kind in (Classification, Conflict, Figure):
        members = dict.fromkeys(inspect.get_annotations(kind)) | vars(kind)
        found |= {f"{kind.__name__}.{n}": each for n, each in members.items() if n[0] != "_"}
    found |= {f"Tree.{name}": None for name in re.findall(r"^ +(\w+): ", Tree.__doc__, re.M)}
    return found | {name: getattr(fitchlab.app, name) for name in fitchlab.app.__all__}


PUBLIC = public_names()
CALLED = [
    name for name, each in PUBLIC.items() if inspect.isfunction(each) or isinstance(each, property)
]


@pytest.mark.usefixtures("among_the_examples")
@pytest.mark.parametrize("name", CALLED)
def test_each_public_function_has_an_example_that_runs(name):
    if name in fitchlab.app.__all__:  # `test_the_python_examples` runs these
        assert re.search(rf">>> .*\b{name}[()]", "".join(fenced("pycon")))
        return
    function = getattr(PUBLIC[name], "fget", PUBLIC[name])
    example = doctest.DocTestParser().get_doctest(
        inspect.getdoc(function), dict(function.__globals__), name, None, 0
    )
    assert any(re.search(rf"\b{function.__name__}\b", each.source) for each in example.examples)
    assert doctest.DocTestRunner().run(example).failed == 0


@pytest.mark.usefixtures("among_the_examples")
def test_the_command_examples(capsys):
    for example in "".join(fenced("console")).split("$ fitchlab ")[1:]:
        command, _, first_lines = example.partition("\n")
        assert main(shlex.split(command)) == 0
        assert capsys.readouterr().out.startswith(first_lines.removesuffix("  …\n"))


def test_the_file_examples():
    tree = parse_tree("((a,a2),(b,b2));")
    assert all(parse_blocks(text, tree) == AB for text in fenced("blocks"))
    assert parse_tree(*fenced("json")).blocks["a"] == "host"
    assert [len(step.questions) for step in parse_lesson(*fenced("lesson")).steps] == [0, 2]


def documented():
    """Each name of the reference, with its parameters if it has brackets."""
    reference = (ROOT / "docs/python.md").read_text("utf-8").partition("\n## Reference\n")[2]
    entries = re.findall(r"`((?:[A-Z]\w+\.)?\w+)(\([^`]*\))?`", reference)
    return [(name, " ".join(parameters.split())) for name, parameters in entries]


def test_the_docs_list_the_whole_public_interface_and_no_more():
    entries = documented()
    assert set(PUBLIC) <= {name for name, _ in entries}
    assert {name for name, parameters in entries if parameters or "." in name} <= set(PUBLIC)
    exported = {
        name
        for name, each in vars(fitchlab.core).items()
        if name[0] != "_" and not inspect.ismodule(each)
    }
    assert exported == set(fitchlab.core.__all__)


def test_the_docs_show_each_signature_as_it_is():
    def bare(function):
        parameters = inspect.signature(function).parameters.values()
        kept = [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
        return str(inspect.Signature(kept)).replace("'", '"')

    assert sorted(entry for entry in documented() if entry[1]) == sorted(
        (name, bare(each)) for name, each in PUBLIC.items() if inspect.isfunction(each)
    )


def test_every_link_in_the_docs_leads_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
