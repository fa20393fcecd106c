"""The page of keys, from the screens' bindings."""

from docs.markdown import NOTE, table
from screens.admin import curve, editor, log, records, tables, viewer
from screens.analysis.form import AnalyseScreen
from screens.app import TwtuiApp
from screens.consultation.question import QuestionScreen
from screens.consultation.review import ReviewScreen
from screens.home.screen import HomeScreen
from screens.importing.columns import ColumnsScreen
from screens.orders.list import OrdersScreen
from screens.orders.revisions import RevisionsScreen
from screens.orders.tags import TagsScreen
from screens.result.screen import ResultScreen
from screens.widgets.keys import key_name
from screens.widgets.page import Page
from screens.work.job_page import JobPage
from screens.work.window import WindowPage

PLACES = {
    "Everywhere": (TwtuiApp, WindowPage, Page),
    "Home": (HomeScreen,),
    "An open order": (JobPage,),
    "Question": (QuestionScreen,),
    "Review": (ReviewScreen,),
    "Result": (ResultScreen,),
    "Analyse": (AnalyseScreen,),
    "Tags": (TagsScreen,),
    "Import": (ColumnsScreen,),
    "Orders": (OrdersScreen,),
    "Revisions": (RevisionsScreen,),
    "Reference tables": (
        records.AdminPage,
        tables.TablesScreen,
        records.RecordsScreen,
        viewer.ViewerScreen,
        log.LogScreen,
    ),
    "Editing a record": (editor.EditorScreen,),
    "Editing a curve": (curve.CurveScreen,),
}


def keys():
    """The text of keys.md."""
    sections = "\n\n".join(f"## {place}\n\n{_keys_of(owners)}" for place, owners in PLACES.items())
    return f"""# Keys

{NOTE}

In the app, Ctrl+P lists the keys that work where you are. A letter works only while you are not
typing, and its case matters. To [remap](terminal.md#settings) a key, use the name of its action.

{sections}
"""


def _keys_of(owners):
    rows = dict.fromkeys(
        (f"{_shown(each.key)} (`{each.id}`)", each.tooltip or each.description)
        for owner in owners
        for each in owner.BINDINGS
        if each.id and each.description
    )
    return table(("Key (action)", "Does"), rows)


def _shown(keys):
    return ", ".join(key_name(each).replace("^", "Ctrl+") for each in keys.split(","))
