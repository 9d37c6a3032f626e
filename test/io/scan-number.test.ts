import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { scanNumber } from '../../src/io/text/scan-number';
import { SEED } from './support';

function scan(text: string, point = '.') {
  const out = new Float64Array(1);
  return scanNumber(Buffer.from(`${text}\n`), 0, point.charCodeAt(0), out, 0) === text.length ? out[0] : undefined;
}

function agreesWithNumber(text: string) {
  const expected = Number.isFinite(Number(text)) ? Number(text) : undefined;
  assert.equal(scan(text), expected, text);
  assert.equal(scan(text.replace('.', ','), ','), expected, text);
}

test('the edges of double precision', () => {
  const edges =
    '-0 +.5 5. 1e22 1e23 8.5e-23 9007199254740993 9007199254740992.5 900719925474099.3 4.9e-324 2.4e-324 2.2250738585072011e-308 1.7976931348623157e308 1.8e308 0e999 1e-99999999999 0.000000000000000000000000000001';
  edges.split(' ').forEach(agreesWithNumber);
});

test('what is not a number is left to the general reader', () => {
  for (const text of ['', '-', '.', '-.', 'e5', '1e', '1e+', '1.2.3', '0x10', '1,5'])
    assert.equal(scan(text), undefined, text);
});

test('any digits with any exponent round as Number rounds them', () => {
  const digits = (most: number) =>
    fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: most, size: 'max' });
  const exponent = fc.oneof(
    fc.constant(''),
    fc.integer({ min: -330, max: 310 }).map((power) => `e${power}`),
  );
  fc.assert(
    fc.property(fc.constantFrom('', '-'), digits(18), digits(24), exponent, (sign, whole, fraction, power) => {
      agreesWithNumber(`${sign}${whole}.${fraction}${power}`);
      agreesWithNumber(`${whole[0]}.${fraction}${power}`);
    }),
    { seed: SEED, numRuns: 10_000 },
  );
});

test('numbers at and beside the midpoint of two doubles', () => {
  fc.assert(
    fc.property(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: 1, max: 8 }), (mantissa, halvings) => {
      const midpoint = (2n * mantissa + 1n) * 5n ** BigInt(halvings);
      for (const near of [midpoint - 1n, midpoint, midpoint + 1n].map(String)) {
        agreesWithNumber(`${near[0]}.${near.slice(1)}e${near.length - 1 - halvings}`);
      }
    }),
    { seed: SEED, numRuns: 3000 },
  );
});
