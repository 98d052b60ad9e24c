"""Models whose elements have assemblies, parts, groups, types and openings."""

from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from samples import profiles
from samples.profiles import W360X79
from samples.step import Raw
from tests.support.beams import MXRD
from tests.support.frames import Frame, Outcome

A36, A572 = "ASTM A36", "ASTM A572 Gr 50"
BRACED = {"NBR8800_Design": {"Lb": 0}}


def forces(ratio):
    """The forces that take a braced W 360 x 79 of A572 steel to this utilization."""
    return {"NBR8800_Forces": {"MxSd": ratio * MXRD}}


def load(case="live", **values):
    return {f"NBR8800_Load_{case}": {"Action": case, **values}}


def ref(key):
    return Raw(f"#{key}")


class Related(Frame):
    """Every method takes and returns entity ids."""

    def girder(self, name="V", y=0, sets=None, end=6000, **options):
        sets = {**BRACED, **(sets or {})}
        return self.member(name, W360X79, (0, y, 0), (end, y, 0), sets=sets, **options)

    def box(self, name, low, high, ifc_class="IfcPlate", material=A36, **options):
        (x0, y0, z0), (x1, y1, z1) = low, high
        plan = profiles.outline(None, (x0, y0), (x1, y0), (x1, y1), (x0, y1))
        options |= {"ifc_class": ifc_class, "material": material}
        return self.member(name, plan, (0, 0, z0), (0, 0, z1), **options)

    def whole(self, name, parts, ifc_class="IfcElementAssembly", nested=False, **given):
        """An object with no body, made of `parts`."""
        key = self.bare(name, ifc_class, **given)
        self.hold(key, parts, nested)
        return key

    def bare(self, name, ifc_class, sets=None, material=None, global_id=None):
        key = int(self._root(ifc_class, name, global_id=global_id)[1:])
        self.give(key, sets or {}, material)
        return key

    def hold(self, whole, parts, nested=False):
        relation = "IfcRelNests" if nested else "IfcRelAggregates"
        self._root(relation, None, None, ref(whole), [ref(part) for part in parts])

    def group(self, name, members, ifc_class="IfcGroup", **given):
        key = self.bare(name, ifc_class, **given)
        self._root("IfcRelAssignsToGroup", None, None, list(map(ref, members)), None, ref(key))
        return key

    def typed(self, member, **given):
        key = self.bare("T", "IfcBeamType", **given)
        self._root("IfcRelDefinesByType", None, None, [ref(member)], ref(key))

    def give(self, key, sets, material=None):
        for found in self._property_sets(sets):
            self._root("IfcRelDefinesByProperties", None, None, [ref(key)], found)
        if material:
            made_of = self._once("IfcMaterial", material)
            self._related["IfcRelAssociatesMaterial", made_of].append(ref(key))

    def void(self, host, low, high):
        opening = self.box("void", low, high, "IfcOpeningElement", None)
        self._root("IfcRelVoidsElement", None, None, ref(host), ref(opening))

    def spatial(self, ifc_class):
        """The first storey, or the building."""
        found = self._building if ifc_class == "IfcBuilding" else self._storeys["Level 0"][0]
        return int(found[1:])

    def checked(self, folder, config="", table=None, **flags):
        (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
        if table:
            flags["forces"] = folder / "forces.csv"
            flags["forces"].write_text(table, encoding="utf-8")
        return Outcome(check_model(make_options(self.save(folder / "model.ifc"), **flags))[1])


def entries(outcome, words):
    """The unused inputs whose source has these words."""
    return [one for one in outcome.checked.results.unused_inputs if words in one.source]
