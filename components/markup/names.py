"""Names that Python and the browser's code share, beside those of commands, routes and scenes.

The page hands them all to `assets/js/basics/names.js`, which refuses any other.
"""

from enum import StrEnum


class Action(StrEnum):
    """What a control does. The browser has one handler for each."""

    EDIT = "edit"
    UNDO = "undo"
    REDO = "redo"
    PAINT = "paint"
    PAINT_BOX = "paintBox"
    NEW_BLOCK = "newBlock"
    PICK = "pick"
    PICK_NUMBER = "pickNumber"
    TOGGLE = "toggle"
    CLEAR_BLOCKS = "clearBlocks"
    TURN_PAGE = "turnPage"

    SHOW = "show"
    CLEAR = "clear"
    ESCAPE = "escape"
    TOGGLE_TOOLS = "toggleTools"
    STEP = "step"
    SAMPLE = "sample"
    SELECT = "select"
    ASK_GENE = "askGene"
    MOVE = "move"
    SHOW_CONFLICT = "showConflict"
    NEXT = "next"
    SHOW_EDGE = "showEdge"
    SHOW_GRAPH = "showGraph"
    CHOOSE_BLOCK = "chooseBlock"
    ENLARGE = "enlarge"
    CLICK_TREE = "clickTree"
    ASK_TREE = "askTree"

    SEARCH = "search"
    GO_TO_MATCH = "goToMatch"
    PAINT_MATCHES = "paintMatches"
    FIT = "fit"
    ZOOM = "zoom"
    PREFER = "prefer"

    DIALOG = "dialog"
    CLOSE_DIALOGS = "closeDialogs"
    DISMISS = "dismiss"
    SEND_DATA = "sendData"

    CHOOSE_FILES = "chooseFiles"
    OPEN_CHOSEN = "openChosen"
    OPEN_PASTED = "openPasted"
    OPEN_TEXT = "openText"
    OPEN_AFRESH = "openAfresh"
    CHOOSE_TREE = "chooseTree"
    EXAMPLE = "example"
    ADOPT = "adopt"
    OPEN_RECENT = "openRecent"
    FORGET_RECENT = "forgetRecent"
    CONFIRM_FORGET = "confirmForget"
    DOWNLOAD_STORED = "downloadStored"

    COLUMNS = "columns"
    ADD_COLUMN = "addColumn"
    SAVE = "save"
    SHARE = "share"
    COPY_LINK = "copyLink"
    FOLLOW_LINK = "followLink"
    ACCEPT_LINK = "acceptLink"
    EXPORT_DATA = "exportData"
    EXPORT_FIGURE = "exportFigure"
    RUN_EXPERIMENT = "runExperiment"
    CANCEL_EXPERIMENT = "cancelExperiment"

    LESSON = "lesson"
    OPEN_LESSON = "openLesson"
    CHOOSE_LESSON = "chooseLesson"
    DOWNLOAD_LESSON = "downloadLesson"
    PRACTICE = "practice"
    ANOTHER_EXERCISE = "anotherExercise"
    LESSON_STEP = "lessonStep"
    LEAVE_LESSON = "leaveLesson"
    ANSWER = "answer"
    CHECK_ANSWERS = "checkAnswers"


class Part(StrEnum):
    """The parts of the reply to a click. Beside these, "#id" holds the nodes of that element."""

    TREE_SHAPES = "treeShapes"
    GRAPH_SHAPES = "graphShapes"
    ABOUT_TREE = "aboutTree"
    MATRIX = "matrix"
