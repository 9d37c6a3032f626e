import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { read } from './support';

const CELLS = [
  [1.5, 20, 0],
  [4, 0.25, 6],
  [7, 8, 1250.5],
];
const SITES = ['Zürich', "L'Aquila", 'Oslo'];
const METALS = ['lead', 'zinc', 'iron'];
const HEADER = 'site,lead,zinc,iron\n';
const BODY = "Zürich,1.5,20,0\nL'Aquila,4,0.25,6\nOslo,7,8,1250.5\n";
const CLEAN = HEADER + BODY;
const GERMAN = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const BARE = '1.5,20,0\n4,0.25,6\n7,8,1250.5\n';

const eachLine = (text: string, change: (line: string, index: number) => string) =>
  `${text.trimEnd().split('\n').map(change).join('\n')}\n`;

describe('one labelled table, however it is saved', () => {
  const forms: Record<string, [content: string | Uint8Array, note?: RegExp]> = {
    commas: [CLEAN, /commas/],
    tabs: [CLEAN.replaceAll(',', '\t'), /tabs/],
    pipes: [CLEAN.replaceAll(',', '|')],
    'aligned spaces': [
      eachLine(CLEAN, (line) => line.replace(/[^,]+,?/g, (cell) => cell.replace(',', '').padStart(10))),
    ],
    'semicolons and decimal commas': [GERMAN, /decimal comma/],
    'tabs and decimal commas': [GERMAN.replaceAll(';', '\t')],
    'spaces and decimal commas': [GERMAN.replaceAll(';', ' ')],
    'quoted decimal commas': [GERMAN.replace(/\d+,\d+/g, '"$&"').replaceAll(';', ',')],
    'lines padded to equal numbers of commas': [
      eachLine(GERMAN, (line) => `${line};;${','.repeat(3 - line.split(',').length)}`),
    ],
    'thousands commas': [CLEAN.replace('1250.5', '"1,250.5"'), /thousands separator/],
    'thousands points': [GERMAN.replace('1250', '1.250')],
    'thousands spaces': [GERMAN.replace('1250', '1\u202f250')],
    'Swiss thousands': [CLEAN.replace('1250', "1'250")],
    exponents: [CLEAN.replace('1250.5', '1.2505E+03').replace('0.25', '2.5D-1').replace('20', '+2e1')],
    'full-width digits': [CLEAN.replace('20', '２０')],
    'a sep= line': [`sep=;\r\n${GERMAN}`],
    'a byte-order mark': [`\ufeff${CLEAN}`],
    'UTF-16': [Buffer.from(`\ufeff${CLEAN}`, 'utf16le'), /utf-16le/],
    'big-endian UTF-16 without a mark': [Buffer.from(CLEAN, 'utf16le').swap16()],
    'Windows-1252': [Buffer.from(CLEAN, 'latin1'), /Windows-1252/],
    gzip: [gzipSync(CLEAN)],
    CRLF: [CLEAN.replaceAll('\n', '\r\n')],
    CR: [CLEAN.replaceAll('\n', '\r')],
    'mixed line ends and no last one': [CLEAN.replace('\n', '\r\n').replace('6\n', '6\r').trimEnd()],
    'doubled CR': [CLEAN.replaceAll('\n', '\r\r\n')],
    'NUL padding': [`${CLEAN}${'\0'.repeat(50)}`],
    'everything quoted': [CLEAN.replace(/[^,\n]+/g, '"$&"')],
    'spaces around quoted cells': [CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
    'spaces after commas': [CLEAN.replaceAll(',', ', ')],
    'a separator ending each line': [eachLine(CLEAN, (line) => `${line},`)],
    'a separator ending the data lines only': [HEADER + eachLine(BODY, (line) => `${line},`)],
    'empty columns at the left and within': [
      eachLine(CLEAN, (line) => `,${line.replace(/,([^,]*)$/, ',,$1')}`),
      /2 empty columns/,
    ],
    'a title': [`Metals, by site, 2020\n\n${CLEAN}`, /Metals/],
    'a padded title': [`Metals by site,,,\n,,,\n${CLEAN},,,\n`, /Metals by site/],
    'instrument settings': [`Instrument,XRF 5\nPoints,3\nGain,1.5\n[Data]\n${CLEAN}`, /4 lines above/],
    'padded settings': [`Exported,2024,,\nRows,3,,\n${CLEAN}`],
    'a long preamble': [`${'Setting: 5, 6\n'.repeat(120)}${CLEAN}`],
    comments: [`# made with care, 1,2,3\n${CLEAN.replace('Oslo', '# a remark\nOslo')}`, /1 comment/],
    'a header behind #': [`# from a script\n#${CLEAN}`],
    'a row of units': [`${HEADER},mg/L,mg/L,ppm\n${BODY}`, /mg\/L/],
    'a row of distinct units': [`${HEADER}unit,mg/L,µg/L,%\n${BODY}`],
    'a row of groups': [`,heavy,heavy,other\n${CLEAN}`, /heavy/],
    'blank rows': [CLEAN.replace('Oslo', '\n  \n,,,\nOslo'), /1 blank row/],
    'a repeated header': [CLEAN.replace('Oslo', `${HEADER}Oslo`), /repeat/],
    'a total row': [`${CLEAN}Total,12.5,28.25,1256.5\n`, /total/],
    footnotes: [`${CLEAN}\nSource: a survey,,,\nDraft\n`, /2 rows of text below/],
    'a footnote straight after the data': [`${CLEAN}* below the limit, in part\n`],
    'an unnamed total row': [`${CLEAN},12.5,28.25,1256.5\n`, /total/],
    'dashes for units': [`${HEADER}-,-,-,-\n${BODY}`],
    'a row of classes': [`${HEADER}class,soft,hard,red\n${BODY}`, /class/],
    'an empty column for remarks': [eachLine(CLEAN, (line, row) => `${line},${row ? '' : 'Notes'}`), /Notes/],
    'a GEO series matrix': [`!Title\t"x"\n!Taxon\t"96"\t"96"\t"96"\n!begin\n${CLEAN.replaceAll(',', '\t')}!end\n`],
    'a Markdown table in a fence': [
      `\`\`\`\n${eachLine(`${HEADER}---,---,---,---\n${BODY}`, (line) => `| ${line.replaceAll(',', ' | ')} |`)}\`\`\`\n`,
    ],
    "R's short header": [
      CLEAN.replace('site,', '')
        .replace(/[^,\n\d.]+/g, '"$&"')
        .replaceAll(',', ' '),
    ],
    "pandas' empty corner": [CLEAN.replace('site', '')],
    "pandas' row for the index's name": [`,a,a,b\n,lead,zinc,iron\nsite,,,\n${BODY}`, /2 lines above/],
    'text and date columns': [
      eachLine(CLEAN, (line, row) => line.replace(',', row ? `,2020-01-0${row},` : ',day,') + (row ? ',ok' : ',state')),
      /"day", "state"/,
    ],
    'GCT 1.2': [
      `#1.2\n3\t3\n${eachLine(CLEAN, (line, row) => line.replace(',', row ? `,${row},` : ',Description,')).replaceAll(',', '\t')}`,
    ],
    'GCT 1.3': [
      `#1.3\n3\t3\t1\t1\n${eachLine(`${HEADER}dose,1,2,3\n${BODY}`, (line) => line.replace(',', ',7,')).replaceAll(',', '\t')}`,
      /dose/,
    ],
  };
  for (const [name, [content, note]] of Object.entries(forms)) {
    test(name, async () => {
      const { cells, labels, said } = await read(content);
      assert.deepEqual({ cells, labels }, { cells: CELLS, labels: { rows: SITES, columns: METALS } });
      if (note) assert.match(said, note);
    });
  }
});

describe('headers and labels', () => {
  const numbered = (header: string, ...labels: string[]) =>
    `${header}\n${eachLine(BARE, (line, row) => `${labels[row]},${line}`)}`;
  const YEARS = ['2019', '2020', '2021'];
  const forms: Record<string, [content: string, rows: string[] | null, columns: string[] | null]> = {
    none: [BARE, null, null],
    'a title and no header': [`My data\n${BARE}`, null, null],
    "MATLAB's comments": [`% saved today\n${BARE.replaceAll(',', '   ')}`, null, null],
    "NumPy's commented header": [`# lead zinc iron\n${BARE.replaceAll(',', ' ')}`, null, METALS],
    'aligned labels with spaces': [
      'city      lead  zinc  iron\nNew York  1.5   20    0\nOslo      4     0.25  6\nArea 51   7     8     1250.5\n',
      ['New York', 'Oslo', 'Area 51'],
      METALS,
    ],
    'aligned labels that all end in a number': [
      'name   lead  zinc  iron\nRun 1  1.5   20    0\nRun 2  4     0.25  6\nRun 3  7     8     1250.5\n',
      ['Run 1', 'Run 2', 'Run 3'],
      METALS,
    ],
    "R's console": [
      '  lead  zinc    iron\na 1.50  20.0     0.0\nb 4.00  0.25     6.0\nc 7.00  8.00  1250.5\n',
      ['a', 'b', 'c'],
      METALS,
    ],
    'a Python array': ['V = np.array([[1.5, 20, 0],\n  [4, 0.25,\n 6], [7., 8, 1250.5]], dtype=float)', null, null],
    'the rows of a JSON array': ['[1.5, 20, 0],\n[4, 0.25, 6],\n[7, 8, 1250.5],\n', null, null],
    'a MATLAB array': ['V = [1.5 20 0; 4 0.25 6\n 7, 8, 1250.5];', null, null],
    'labels only': [BODY, SITES, null],
    'sodium is not missing': [`Na,K,Ca\n${BARE}`, null, ['Na', 'K', 'Ca']],
    'names that start with digits': [`1h,2h,4h\n${BARE}`, null, ['1h', '2h', '4h']],
    'percentages as names': [`5%,10%,20%\n${BARE}`, null, ['5%', '10%', '20%']],
    'years beside labels': [`Land,2019,2020,2021\n${BODY}`, SITES, YEARS],
    'years alone': [`2019,2020,2021\n${BARE}`, null, YEARS],
    'years below a title': [`Output by year\n\nLand,2019,2020,2021\n${BODY}`, SITES, YEARS],
    'years one name short': [`2019,2020,2021\n${BODY}`, SITES, YEARS],
    'a year among names': [`lead,zinc,2020\n${BARE}`, null, ['lead', 'zinc', '2020']],
    'quoted numbers as names': [`"7","3","5"\n${BARE}`, null, ['7', '3', '5']],
    'times down and wavelengths across': [
      numbered('t,400,410,420', '0', '5', '10'),
      ['0', '5', '10'],
      ['400', '410', '420'],
    ],
    "pandas' default index and names": [numbered(',0,1,2', '0', '1', '2'), ['0', '1', '2'], ['0', '1', '2']],
    "R's numbered rows": [numbered('"lead","zinc","iron"', '"1"', '"2"', '"3"'), ['1', '2', '3'], METALS],
    'an ID column': [numbered('sample_id,lead,zinc,iron', '17', '4', '9'), ['17', '4', '9'], METALS],
    'an ID column before names': [numbered('ID,site,lead,zinc,iron', '1,a', '2,b', '3,c'), ['1', '2', '3'], METALS],
    'codes with leading zeros': [
      numbered('zip,lead,zinc,iron', '01067', '80331', '04109'),
      ['01067', '80331', '04109'],
      METALS,
    ],
    'a wavelength column': [
      numbered('Wavelength (nm),lead,zinc,iron', '400.5', '401', '401.5'),
      ['400.5', '401', '401.5'],
      METALS,
    ],
    'labels, some of them numbers': [numbered('chr,lead,zinc,iron', '1', 'X', 'Y'), ['1', 'X', 'Y'], METALS],
    'two label columns': [numbered('a,b,lead,zinc,iron', 'x,p', 'x,q', 'y,p'), ['x p', 'x q', 'y p'], METALS],
    'labels with numbers and spaces': [
      numbered('day,lead,zinc,iron', '1 Jan 2020', '2 Jan 2020', '3 Jan 2020'),
      ['1 Jan 2020', '2 Jan 2020', '3 Jan 2020'],
      METALS,
    ],
    'labels that look like comments': [
      numbered('tag,lead,zinc,iron', '#cats', '% fat', '# of visits'),
      ['#cats', '% fat', '# of visits'],
      METALS,
    ],
    'awkward quotes': [
      numbered('part,lead,zinc,iron', '5" pipe', '"a, ""b""\r\nc"', '"Big" one'),
      ['5" pipe', 'a, "b"\r\nc', '"Big" one'],
      METALS,
    ],
  };
  for (const [name, [content, ...expected]] of Object.entries(forms)) {
    test(name, async () => {
      const { cells, labels } = await read(content);
      assert.deepEqual([cells, labels.rows, labels.columns], [CELLS, ...expected]);
    });
  }
});

describe('numbers that are not a header', () => {
  const forms = {
    'rows that all count up': [
      [1, 2, 3],
      [4, 5, 6],
      [7, 8, 9],
      [10, 11, 12],
    ],
    'a first row that happens to rise': [
      [1, 2, 3],
      [5, 1, 7],
      [2, 9, 4],
    ],
    'decay curves': [1, 2, 3].map((rate) => [0, 1, 2, 3, 4, 5, 6, 7].map((time) => 900 / 2 ** (time / rate))),
    'a multiplication table': [1, 2, 3, 4].map((row) => [1, 2, 3, 4, 5, 6, 7].map((column) => row * column)),
    'counts that wrap around': [0, 1, 2, 3].map((row) =>
      [0, 1, 2, 3, 4, 5].map((column) => (31 * row + 17 * column) % 97),
    ),
    'values near 2000': [
      [1990, 2005],
      [2100, 1850],
      [1900, 2000],
    ],
    'a first row that happens to be near 2000': [
      [1863, 1907],
      [601, 2741],
      [352, 1215],
    ],
    'a gap in the corner': [
      [NaN, 2, 3],
      [4, 5, 6],
      [1, 8, 9],
    ],
    'a single row': [[1, 2, 3, 4, 5, 6, 7]],
    'a single column of whole numbers': [[1], [2], [3]],
    'a single column': [[1.5], [2], [3]],
  };
  for (const [name, rows] of Object.entries(forms)) {
    test(name, async () => {
      const { cells, labels } = await read(rows.join('\n').replace('NaN', ''));
      assert.deepEqual([cells, labels.columns], [rows, null]);
    });
  }
});

test('wavelengths alone are a header, unless the user says otherwise', async () => {
  const text = '400,401,403,404,406,407\n0.1,0.5,0.2,0.9,0.3,0.1\n0.2,0.4,0.1,0.8,0.5,0.2\n';
  assert.equal((await read(text)).labels.columns?.[2], '403');
  assert.equal((await read(text, { header: false })).matrix.rows, 3);
});

test('a two-column spectrum below its settings', async () => {
  const { cells, labels } = await read('Name,Sample A\nPoints,3\nGain,2.5\nnm,counts\n400,5\n401,7\n402,6\n');
  assert.deepEqual([cells, labels.rows, labels.columns], [[[5], [7], [6]], ['400', '401', '402'], ['counts']]);
});

test('what is doubtful is read as data, with a note', async () => {
  assert.match((await read('1,2,5\n5,1,7\n2,9,4\n')).said, /could be a header/);
  assert.match((await read(`${CLEAN}Mean,4.2,9.4,418.8\n`)).said, /"Mean" looks like a total or a summary/);
  assert.match((await read('a,b,total\n1,2,3\n4,1,5\n')).said, /"total" may be/);
});

test('gaps are missing, never zero', async () => {
  const { cells } = await read('id,a,b,c\nw,,NA,1\nx,NaN,null,2\ny,#N/A,-999,n/a\nz,,,\n', { missingValue: '-999' });
  assert.deepEqual(cells, [
    [NaN, NaN, 1],
    [NaN, NaN, 2],
    [NaN, NaN, NaN],
    [NaN, NaN, NaN],
  ]);
  assert.deepEqual((await read('a,b\n<LOD,1\n2,inf\n', { missingValue: '<LOD', dropColumns: ['b'] })).cells, [
    [NaN],
    [2],
  ]);
});

test('percent and currency signs are read, with a note', async () => {
  const { cells, said } = await read('item,share,price\na,12.3%,$5\nb,7%,"$1,200.50"\n');
  assert.deepEqual(cells, [
    [0.123, 5],
    [0.07, 1200.5],
  ]);
  assert.match(said, /fractions/);
});

test('Windows-1252 keeps its own characters, and other code pages can be named', async () => {
  const bytes = Buffer.from('x,a\n\x80\x92\xe0,1\n', 'latin1');
  assert.deepEqual((await read(bytes)).labels.rows, ['€’à']);
  assert.deepEqual((await read(bytes, { encoding: 'windows-1251' })).labels.rows, ['Ђ’а']);
});

describe('what comes late in a long file', () => {
  const long = (header: string, row: string, last: string) => `${header}\n${`${row}\n`.repeat(3000)}${last}\n`;
  test('the first decimal comma', async () => {
    const { cells, said } = await read(long('a;b', '1;2', '3,5;4'));
    assert.deepEqual([cells.length, cells.at(-1)], [3001, [3.5, 4]]);
    assert.match(said, /decimal comma/);
  });
  test('the first remark in an empty column', async () => {
    const { cells, said } = await read(long('a,b,remark', '1,2,', '3,4,checked'));
    assert.deepEqual([cells.length, cells.at(-1)], [3001, [3, 4]]);
    assert.match(said, /text or dates: "remark"/);
  });
  test('the first word in a sorted vocabulary', async () => {
    assert.deepEqual((await read(long('term,a', '10,2', 'apple,3'))).labels.rows?.slice(-2), ['10', 'apple']);
  });
  test('the first value in an empty column', async () => {
    assert.deepEqual((await read(long('1,2,', '1,2,', '3,4,5'))).cells.slice(-2), [
      [1, 2, NaN],
      [3, 4, 5],
    ]);
  });
});
