import stringWidth from 'string-width';
import { expect, it } from 'vitest';
import { formulaPieces, widthOf } from '../../../src/report/write/text-width.js';

it.each([
  'λ ≤ 1',
  'исправен',
  '故障中',
  'はい、カナ',
  '고장',
  'ＡＢ',
  'e\u0301te\u0301',
  '🌧️ 👩‍🔧',
  'a\u200db',
  'عطل',
  'ﾊﾝ',
  'ꀀꀁ',
  '￥﹏',
])('measures %s as another library does', (name) => expect(widthOf(name)).toBe(stringWidth(name)));

it('measures every letter as that library does', () => {
  const letters = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code)).filter(
    (letter) => /\p{Letter}/u.test(letter) && !/\p{Emoji}/u.test(letter),
  );
  expect(letters.filter((letter) => widthOf(letter) !== stringWidth(letter))).toEqual([]);
});

it('breaks a formula between terms, then between factors, and last inside brackets', () => {
  const formula = 'a + (b + c)*(d + e)';
  expect(formulaPieces(formula, 20)).toEqual(['a', '+ (b + c)*(d + e)']);
  expect(formulaPieces(formula, 10)).toEqual(['a', '+ (b + c)', '*(d + e)']);
  expect(formulaPieces(formula, 6)).toEqual(['a', '+ (b', '+ c)', '*(d', '+ e)']);
});
