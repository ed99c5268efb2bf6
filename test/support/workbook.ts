import { strToU8, zipSync } from 'fflate';

const NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A number is stored as one and a text inline. `{ xml }` is what follows the cell's address. */
function cellXml(cell, address) {
  if (cell === null) return '';
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === 'string')
    return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c r="${cell.at ?? address}"${cell.xml}</c>`;
}

function sheetXml(rows) {
  if (rows === 'chart') return `<chartsheet xmlns="${NAMESPACE}"/>`;
  const body = rows.map((row, i) => {
    const cells = row.map((cell, j) => cellXml(cell, `${String.fromCharCode(65 + j)}${i + 1}`));
    return `<row r="${i + 1}">${cells.join('')}</row>`;
  });
  return `<worksheet xmlns="${NAMESPACE}"><sheetData>${body.join('')}</sheetData></worksheet>`;
}

/** An xlsx file of these sheets (name → rows, or 'chart'). Style 1 is a date. */
export function workbook(sheets) {
  const each = (xml) =>
    Object.keys(sheets)
      .map((name, k) => xml(k + 1, name))
      .join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns="${NAMESPACE}" xmlns:r="${RELATIONS}"><sheets>${each(
      (k, name) => `<sheet name="${name}" sheetId="${k}" r:id="r${k}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      (k, name) =>
        `<Relationship Id="r${k}" Type="${RELATIONS}/${sheets[name] === 'chart' ? 'chart' : 'work'}sheet" Target="sheet${k}.xml"/>`,
    )}<Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>',
  };
  Object.values(sheets).forEach((rows, k) => (parts[`xl/sheet${k + 1}.xml`] = sheetXml(rows)));
  return zipSync(Object.fromEntries(Object.entries(parts).map(([k, xml]) => [k, strToU8(xml)])));
}
