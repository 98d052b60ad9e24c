"""What the properties and their values are called in Portuguese. Each name is read back as well."""

from collections.abc import Mapping

from ifccheck.base.messages import language
from ifccheck.fields.field import Field

# Symbols, such as Lb and MxSd, are the same in both languages. A name has no brackets, which hold
# a heading's unit.
NAMES: Mapping[str, str] = {
    "Action": "Ação",
    "Line": "Carga linear",
    "Area": "Carga de área",
    "Point": "Carga pontual",
    "PointAt": "Posição da carga",
    "Axial": "Carga axial",
    "Profile": "Perfil",
    "Grade": "Aço",
    "Support": "Vinculação",
    "FixedEnd": "Extremidade engastada",
    "Use": "Uso",
    "Vibration": "Vibração",
    "Damping": "Amortecimento",
    "TributaryWidth": "Largura de influência",
    "LbBottom": "Lb inferior",
    "SagRods": "Correntes",
    "Sheeting": "Telha",
    "Skip": "Ignorar",
    "EndsX": "Vínculos em x",
    "EndsY": "Vínculos em y",
    "SwayX": "Deslocável em x",
    "SwayY": "Deslocável em y",
    "Threaded": "Rosqueada",
    "Pretensioned": "Pré-tensionada",
    "Truss": "Tipo de treliça",
    "SpacerSpacing": "Distância entre presilhas",
    "SpacersWelded": "Presilhas soldadas",
    "StiffenerSpacing": "Distância entre enrijecedores",
    "StiffenerWidth": "Largura do enrijecedor",
    "StiffenerThickness": "Espessura do enrijecedor",
    "StiffenerSides": "Lados enrijecidos",
    "StiffenerFy": "fy do enrijecedor",
    "BearingLength": "Comprimento de atuação",
    "ForceDistance": "Distância da força",
    "ForceAction": "Atuação da força",
    "ForceRestraint": "Contenção na força",
    "BearingStiffenerWidth": "Largura do enrijecedor de apoio",
    "BearingStiffenerThickness": "Espessura do enrijecedor de apoio",
    "BearingStiffenersAt": "Local dos enrijecedores de apoio",
    "ConnectedPart": "Parte ligada",
    "GussetThickness": "Espessura da chapa de nó",
    "Lacing": "Travejamento",
    "BoltDiameter": "Diâmetro do parafuso",
    "BoltGrade": "Classe do parafuso",
    "BoltsPerLine": "Parafusos por linha",
    "BoltLines": "Linhas de parafusos",
    "BoltPitch": "Passo dos parafusos",
    "BoltGauge": "Gabarito dos parafusos",
    "BoltEndDistance": "Distância do furo à extremidade",
    "BoltEdgeDistance": "Distância do furo à borda",
    "BoltStagger": "Defasagem dos parafusos",
    "BoltShearPlanes": "Planos de corte",
    "BoltThreadsExcluded": "Rosca fora do plano de corte",
    "BoltHolesDrilled": "Furos broqueados",
    "WeldSize": "Perna do filete",
    "WeldLength": "Comprimento do filete",
    "WeldCount": "Número de filetes",
    "WeldAcross": "Filete transversal",
    "WeldElectrode": "Eletrodo da solda",
    "Composite": "Viga mista",
    "SlabThickness": "Espessura da laje",
    "Deck": "Fôrma de aço",
    "RibHeight": "Altura da nervura",
    "RibWidth": "Largura da nervura",
    "RibSpacing": "Distância entre nervuras",
    "Ribs": "Direção das nervuras",
    "Aggregate": "Agregado graúdo",
    "EffectiveWidth": "Largura efetiva",
    "StudDiameter": "Diâmetro do conector",
    "StudCount": "Número de conectores",
    "StudSpacing": "Distância entre conectores",
    "StudsPerRow": "Conectores por fileira",
    "StudHeight": "Altura do conector",
    "StudEmh": "emh do conector",
    "StudFu": "fu do conector",
    "Shored": "Escorada",
    "BeforeCuring": "Antes da cura",
    "ConstructionMoment": "Momento de construção",
    "HoggingMoment": "Momento negativo da viga mista",
    "Camber": "Contraflecha",
    "Shrinkage": "Retração da laje",
    "Joints": "Ligações no pórtico",
    "StartJoint": "Ligação no início",
    "EndJoint": "Ligação no fim",
    "SupportedAt": "Extremidade apoiada",
    "TensionOnly": "Somente tração",
    "Facing": "Direção da face externa",
    "CutBack": "Recuo da extremidade",
    "Sway": "Contenção dos pisos",
    "FloorWidth": "Largura de piso",
    "StrayLoad": "Carga afastada das vigas",
    "InFrame": "Forma no pórtico",
}


def field_label(name: str) -> str:
    """A property's name in the language in force. Any other text stays as it is."""
    return NAMES.get(name, name) if language() == "pt" else name


def choice_label(field: Field, word: str) -> str:
    """One of a field's choices, in the language in force: the first of its other spellings."""
    others = dict(field.choices).get(word, ()) if language() == "pt" else ()
    # A designation, such as A325 or MF-75, is no word of either language.
    return others[0] if others and word.islower() else word
