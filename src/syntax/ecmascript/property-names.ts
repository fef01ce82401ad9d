/** ECMAScript's names for Unicode properties, which unlike PCRE2's must be spelled exactly. */

/** Maps every name in a list such as "a=b c" to the first of its group. */
function byAlias(list: string): ReadonlyMap<string, string> {
  const groups = list.split(/\s+/).map((group) => group.split('='));
  return new Map(groups.flatMap((names) => names.map((name) => [name, names[0]] as const)));
}

const CATEGORIES = `C=Other Cc=Control=cntrl Cf=Format Cn=Unassigned Co=Private_Use Cs=Surrogate
  L=Letter LC=Cased_Letter Ll=Lowercase_Letter Lm=Modifier_Letter Lo=Other_Letter Lt=Titlecase_Letter
  Lu=Uppercase_Letter M=Mark=Combining_Mark Mc=Spacing_Mark Me=Enclosing_Mark Mn=Nonspacing_Mark
  N=Number Nd=Decimal_Number=digit Nl=Letter_Number No=Other_Number P=Punctuation=punct
  Pc=Connector_Punctuation Pd=Dash_Punctuation Pe=Close_Punctuation Pf=Final_Punctuation
  Pi=Initial_Punctuation Po=Other_Punctuation Ps=Open_Punctuation S=Symbol Sc=Currency_Symbol
  Sk=Modifier_Symbol Sm=Math_Symbol So=Other_Symbol Z=Separator Zl=Line_Separator Zp=Paragraph_Separator
  Zs=Space_Separator`;

const BINARY_PROPERTIES = `Any ASCII ASCII_Hex_Digit=AHex Alphabetic=Alpha Bidi_Control=Bidi_C
  Case_Ignorable=CI Cased Changes_When_Casefolded=CWCF Changes_When_Casemapped=CWCM
  Changes_When_Lowercased=CWL Changes_When_Titlecased=CWT Changes_When_Uppercased=CWU Dash
  Default_Ignorable_Code_Point=DI Deprecated=Dep Diacritic=Dia Emoji Emoji_Component=EComp
  Emoji_Modifier=EMod Emoji_Modifier_Base=EBase Emoji_Presentation=EPres Extended_Pictographic=ExtPict
  Extender=Ext Grapheme_Base=Gr_Base Grapheme_Extend=Gr_Ext Hex_Digit=Hex IDS_Binary_Operator=IDSB
  IDS_Trinary_Operator=IDST ID_Continue=IDC ID_Start=IDS Ideographic=Ideo Join_Control=Join_C
  Logical_Order_Exception=LOE Lowercase=Lower Math Noncharacter_Code_Point=NChar Pattern_Syntax=Pat_Syn
  Pattern_White_Space=Pat_WS Quotation_Mark=QMark Radical Regional_Indicator=RI Sentence_Terminal=STerm
  Soft_Dotted=SD Terminal_Punctuation=Term Unified_Ideograph=UIdeo Uppercase=Upper Variation_Selector=VS
  White_Space=WSpace=space XID_Continue=XIDC XID_Start=XIDS`;

/** PCRE2 has a Bidi_Mirrored, but only of the characters whose mirror image is a character too. */
const WITHOUT_DATA = `Bidi_Mirrored=Bidi_M Changes_When_NFKC_Casefolded=CWKCF Basic_Emoji
  Emoji_Keycap_Sequence RGI_Emoji RGI_Emoji_Flag_Sequence RGI_Emoji_Modifier_Sequence RGI_Emoji_Tag_Sequence
  RGI_Emoji_ZWJ_Sequence`;

let tables: Record<'categories' | 'binary' | 'withoutData', ReadonlyMap<string, string>> | undefined;

function nameTables(): NonNullable<typeof tables> {
  return (tables ??= {
    categories: byAlias(CATEGORIES),
    binary: byAlias(BINARY_PROPERTIES),
    withoutData: byAlias(WITHOUT_DATA),
  });
}

/** What stands in PCRE2's `\p{…}` for what stands in ECMAScript's. Whether a script exists is left to PCRE2. */
export function pcre2Name(expression: string): string | undefined {
  const { categories, binary } = nameTables();
  const [name, ...values] = expression.split('=');
  if (values.length === 0) return name === 'Assigned' ? '^Cn' : (categories.get(name) ?? binary.get(name));

  const value = values.join('=');
  if (name === 'General_Category' || name === 'gc') return categories.get(value);
  if (!isSpelledLikeScript(value)) return undefined;
  if (name === 'Script' || name === 'sc') return `sc=${value}`;
  return name === 'Script_Extensions' || name === 'scx' ? `scx=${value}` : undefined;
}

/** Whether ECMAScript has the property, but PCRE2's tables do not. */
export function lacksData(expression: string): boolean {
  return nameTables().withoutData.has(expression);
}

function isSpelledLikeScript(value: string): boolean {
  return value === 'SignWriting' || /^[A-Z][a-z]+(?:_[A-Z][a-z]*)*$/.test(value);
}
