"""One Calc document, spoken to in Excel's terms. libreoffice.ts describes each method."""

import re
import zipfile
from xml.etree import ElementTree

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.lang import Locale
from com.sun.star.sheet import FormulaOpCodeMapEntry
from com.sun.star.table import BorderLine2, CellAddress

ERRORS = {502: "#NUM!", 503: "#NUM!", 523: "#NUM!", 504: "#VALUE!", 519: "#VALUE!", 521: "#NULL!",
          524: "#REF!", 525: "#NAME?", 532: "#DIV/0!", 32767: "#N/A"}
OOXML_LANGUAGE, EXCEL_A1, ALL_OP_CODES = 5, 1, 0x7FFFFFFF
CONTENT = 1 | 2 | 4 | 16
LOGICAL_FORMAT, TEXT_RESULT = 1024, 2
ENGLISH = Locale("en", "US", "")
HUNDREDTHS_OF_MM_A_POINT = 2540 / 72
FILE_PREFIX = re.compile(r"_xlfn\.(_xlws\.)?")
# An error literal cannot pass through the API's tokens, so an expression with that result stands in.
ERROR_EXPRESSIONS = {"#N/A": "NA()", "#DIV/0!": "(1/0)", "#NUM!": "SQRT(-1)", "#VALUE!": '(-"a")',
                     "#REF!": 'INDIRECT("")', "#NAME?": "no_such_name"}
QUOTED_OR_ERROR = re.compile("|".join(['"[^"]*"', "'[^']*'", *ERROR_EXPRESSIONS]).replace("?", r"\?"))


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def colour(text):
    return int(text[1:], 16)


def hidden_names_in(path):
    """Calc imports hidden names but forgets that they were hidden."""
    with zipfile.ZipFile(path) as archive:
        root = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    return {name.get("name") for name in root.iterfind(".//{*}definedName") if name.get("hidden") in ("1", "true")}


class Book:
    def __init__(self, context, path):
        create = lambda service: context.ServiceManager.createInstanceWithContext(service, context)
        url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
        options = properties(Hidden=True, AsTemplate=bool(path))
        self.document = create("com.sun.star.frame.Desktop").loadComponentFromURL(url, "_blank", 0, options)
        if self.document is None:
            raise ValueError(f"LibreOffice cannot open {path}")
        self.sheets = self.document.Sheets
        self.hidden_names = hidden_names_in(path) if path else set()
        self.has_logical_cells = bool(path)
        self.ranges = {}
        self.name_formulas = {}
        self.document.IgnoreCase = True
        self.document.Wildcards = True
        self.document.MatchWholeCell = True
        self.document.LookUpLabels = False
        self.document.IsUndoEnabled = False
        self.boolean_formats = [self.document.NumberFormats.getStandardFormat(LOGICAL_FORMAT, locale)
                                for locale in (ENGLISH, Locale())]
        # With the .xlsx importer's vocabulary, separators and names such as CEILING mean what they do in Excel.
        entries = create("com.sun.star.sheet.FormulaOpCodeMapper").getAvailableMappings(OOXML_LANGUAGE, ALL_OP_CODES)
        self.parser = self.document.createInstance("com.sun.star.sheet.FormulaParser")
        self.parser.CompileEnglish = True
        self.parser.FormulaConvention = EXCEL_A1
        vocabulary = tuple(FormulaOpCodeMapEntry(FILE_PREFIX.sub("", e.Name), e.Token) for e in entries)
        uno.invoke(self.parser, "setPropertyValue",
                   ("OpCodeMap", uno.Any("[]com.sun.star.sheet.FormulaOpCodeMapEntry", vocabulary)))

    def _range(self, area):
        """Kept, since making one costs more than using it. They move with their cells, so a move clears them."""
        key = (area["sheet"], area["left"], area["top"], area["right"], area["bottom"])
        if key not in self.ranges:
            self.ranges[key] = self.sheets.getByName(key[0]).getCellRangeByPosition(*key[1:])
        return self.ranges[key]

    def _area(self, cells):
        at = cells.RangeAddress
        return {"sheet": self.sheets.getByIndex(at.Sheet).Name, "top": at.StartRow, "left": at.StartColumn,
                "bottom": at.EndRow, "right": at.EndColumn}

    def _cells(self, area):
        cells = self._range(area)
        columns = range(area["right"] - area["left"] + 1)
        return [[cells.getCellByPosition(x, y) for x in columns] for y in range(area["bottom"] - area["top"] + 1)]

    def _parse(self, formula, address):
        formula = QUOTED_OR_ERROR.sub(lambda match: ERROR_EXPRESSIONS.get(match[0], match[0]), formula)
        return self.parser.parseFormula(FILE_PREFIX.sub("", formula), address)

    def _value(self, cell):
        kind = cell.Type.value
        if kind == "EMPTY":
            return None
        if kind == "FORMULA" and (code := cell.getError()):
            return {"error": ERRORS.get(code, f"Err:{code}")}
        if kind == "TEXT" or (kind == "FORMULA" and cell.FormulaResultType2 == TEXT_RESULT):
            return cell.String
        # Calc has no logical type, only numbers that are shown as TRUE or FALSE.
        value = cell.Value
        return bool(value) if value in (0, 1) and cell.String in ("TRUE", "FALSE") else value

    def _set(self, cell, entry):
        if cell.NumberFormat in self.boolean_formats:
            cell.clearContents(CONTENT)
            cell.NumberFormat = 0
        if isinstance(entry, dict):
            cell.setTokens(self._parse(entry.get("formula") or entry["error"], cell.CellAddress))
        elif entry is None:
            cell.clearContents(CONTENT)
        elif isinstance(entry, str):
            cell.String = entry
        else:
            cell.Value = float(entry)
            if isinstance(entry, bool):
                cell.NumberFormat = self.boolean_formats[0]
                self.has_logical_cells = True

    def _forget_addresses(self):
        self.ranges.clear()
        self.name_formulas.clear()

    def _names(self, sheet):
        return (self.sheets.getByName(sheet) if sheet else self.document).NamedRanges

    def sheetNames(self):
        return list(self.sheets.ElementNames)

    def addSheet(self, name):
        self.sheets.insertNewByName(name, self.sheets.Count)

    def renameSheet(self, name, new_name):
        self._forget_addresses()
        self.sheets.getByName(name).Name = new_name

    def deleteSheet(self, name):
        self._forget_addresses()
        self.sheets.removeByName(name)

    def insertRows(self, sheet, row, count):
        self._forget_addresses()
        self.sheets.getByName(sheet).Rows.insertByIndex(row, count)

    def deleteRows(self, sheet, row, count):
        self._forget_addresses()
        self.sheets.getByName(sheet).Rows.removeByIndex(row, count)

    def write(self, corner, rows):
        if all(type(entry) in (int, float) for row in rows for entry in row) and not self.has_logical_cells:
            # A search writes thousands of blocks of numbers, and every call to Calc takes time.
            top, left = corner["row"], corner["column"]
            block = {**corner, "top": top, "left": left, "bottom": top + len(rows) - 1, "right": left + len(rows[0]) - 1}
            return self._range(block).setDataArray(tuple(tuple(map(float, row)) for row in rows))
        sheet = self.sheets.getByName(corner["sheet"])
        for y, entries in enumerate(rows):
            for x, entry in enumerate(entries):
                self._set(sheet.getCellByPosition(corner["column"] + x, corner["row"] + y), entry)

    def writeArrayFormula(self, area, formula):
        cells = self._range(area)
        cells.setArrayTokens(self._parse(formula, cells.getCellByPosition(0, 0).CellAddress))

    def readValues(self, area):
        # One call fetches all; only what may be a blank, an error or a logical value needs a second look.
        cells = self._range(area)
        data = cells.DataArray
        if not any(plain in (None, "", 0, 1) for row in data for plain in row):
            return data
        filled = {(y - area["top"], x - area["left"]) for y, x in self._positions(cells, CONTENT)}
        def value(y, x, plain):
            if (y, x) not in filled:
                return None
            return self._value(cells.getCellByPosition(x, y)) if plain in (None, "", 0, 1) else plain
        return [[value(y, x, plain) for x, plain in enumerate(row)] for y, row in enumerate(data)]

    def _positions(self, cells, flags):
        # Asked about one empty cell, Calc may answer with its neighbour.
        found = cells.queryContentCells(flags).queryIntersection(cells.RangeAddress)
        return [(y, x) for at in found.RangeAddresses
                for y in range(at.StartRow, at.EndRow + 1) for x in range(at.StartColumn, at.EndColumn + 1)]

    def readFormulas(self, area):
        cells = self._range(area)
        rows = [[None] * (area["right"] - area["left"] + 1) for _ in range(area["bottom"] - area["top"] + 1)]
        sheet = cells.Spreadsheet
        for y, x in self._positions(cells, 16):
            cell = sheet.getCellByPosition(x, y)
            source = cell
            if cell.Formula.startswith("{"):
                cursor = sheet.createCursorByRange(cell)
                cursor.collapseToCurrentArray()
                source = cursor.getCellByPosition(0, 0)
            rows[y - area["top"]][x - area["left"]] = self.parser.printFormula(source.getTokens(), source.CellAddress)
        return rows

    def usedArea(self, sheet):
        found = self.sheets.getByName(sheet).queryContentCells(CONTENT).RangeAddresses
        if not found:
            return None
        return {"sheet": sheet, "top": min(at.StartRow for at in found), "left": min(at.StartColumn for at in found),
                "bottom": max(at.EndRow for at in found), "right": max(at.EndColumn for at in found)}

    def _blocks(self, area, belongs, grow):
        blocks = []
        for row in self._cells(area):
            for cell in filter(belongs, row):
                cursor = cell.Spreadsheet.createCursorByRange(cell)
                getattr(cursor, grow)()
                block = self._area(cursor)
                if block not in blocks:
                    blocks.append(block)
        return blocks

    def arrayAreas(self, area):
        if not any(text.startswith("{") for row in self._range(area).FormulaArray for text in row):
            return []
        is_array = lambda cell: cell.Type.value == "FORMULA" and cell.Formula.startswith("{")
        return self._blocks(area, is_array, "collapseToCurrentArray")

    def mergedAreas(self, area):
        cursor = self.sheets.getByName(area["sheet"]).createCursorByRange(self._range(area))
        cursor.collapseToMergedArea()
        if not cursor.getIsMerged():
            return []
        return self._blocks(self._area(cursor), lambda cell: cell.getIsMerged(), "collapseToMergedArea")

    def merge(self, area):
        self._range(area).merge(True)

    def isProtected(self, sheet):
        return self.sheets.getByName(sheet).isProtected()

    def setProtected(self, sheet, on):
        getattr(self.sheets.getByName(sheet), "protect" if on else "unprotect")("")

    def readLocked(self, area):
        return [[cell.CellProtection.IsLocked for cell in row] for row in self._cells(area)]

    def unlock(self, area):
        cells = self._range(area)
        protection = cells.CellProtection
        protection.IsLocked = False
        cells.CellProtection = protection

    def setAutomatic(self, on):
        # Calc puts off a calculation until the value is read, where Excel would have done it by now.
        if self.document.isAutomaticCalculationEnabled():
            self.document.calculate()
        self.document.enableAutomaticCalculation(on)

    def calculate(self):
        self.document.calculateAll()

    def _name_formula(self, sheet, name):
        # Calc takes milliseconds to spell one, and a run lists the names many times.
        if (sheet, name) not in self.name_formulas:
            named = self._names(sheet).getByName(name)
            is_lost = "#REF!" in named.Content and '"' not in named.Content
            self.name_formulas[sheet, name] = "#REF!" if is_lost else self.parser.printFormula(
                named.getTokens(), CellAddress(0, 0, 0))
        return self.name_formulas[sheet, name]

    def names(self):
        return [{"name": name, **({"sheet": sheet} if sheet else {}), "hidden": name in self.hidden_names,
                 "formula": self._name_formula(sheet, name)}
                for sheet in [None, *self.sheetNames()] for name in self._names(sheet).ElementNames]

    def addName(self, defined):
        sheet = defined.get("sheet")
        origin = CellAddress(self.sheetNames().index(sheet) if sheet else 0, 0, 0)
        self._names(sheet).addNewByName(defined["name"], "0", origin, 0)
        self._names(sheet).getByName(defined["name"]).setTokens(self._parse(defined["formula"], origin))

    def removeName(self, defined):
        self.name_formulas.pop((defined.get("sheet"), defined["name"]), None)
        self._names(defined.get("sheet")).removeByName(defined["name"])

    def readNumberFormats(self, area):
        cells, formats = self._range(area), self.document.NumberFormats
        return [[formats.getByKey(cells.getCellByPosition(x, y).NumberFormat).FormatString
                 for x in range(area["right"] - area["left"] + 1)] for y in range(area["bottom"] - area["top"] + 1)]

    def format(self, area, style):
        cells = self._range(area)
        formats = self.document.NumberFormats
        def number_format(code):
            key = formats.queryKey(code, ENGLISH, False)
            return 0 if code == "General" else key if key >= 0 else formats.addNew(code, ENGLISH)
        length = lambda points: round(points * HUNDREDTHS_OF_MM_A_POINT)
        setters = {
            "numberFormat": (cells, "NumberFormat", number_format),
            "bold": (cells, "CharWeight", lambda on: 150.0 if on else 100.0),
            "italic": (cells, "CharPosture", lambda on: uno.Enum("com.sun.star.awt.FontSlant", "ITALIC" if on else "NONE")),
            "fontSize": (cells, "CharHeight", float),
            "color": (cells, "CharColor", colour),
            "fill": (cells, "CellBackColor", colour),
            "align": (cells, "HoriJustify", lambda side: uno.Enum("com.sun.star.table.CellHoriJustify", side.upper())),
            "wrap": (cells, "IsTextWrapped", bool),
            "lineAbove": (self._range({**area, "bottom": area["top"]}), "TopBorder2",
                          lambda text: BorderLine2(Color=colour(text), LineWidth=26)),
            "columnWidth": (cells.Columns, "Width", length),
            "rowHeight": (cells.Rows, "Height", length),
        }
        for key, value in style.items():
            target, name, convert = setters[key]
            setattr(target, name, convert(value))

    def save(self, path):
        self.document.storeToURL(uno.systemPathToFileUrl(path), properties(FilterName="Calc MS Excel 2007 XML"))

    def close(self):
        self.document.close(True)
