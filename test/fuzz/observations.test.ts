import { expect, it } from 'vitest';
import { fit } from '../../src/index.js';
import { fuzz } from './mutate.js';

const SAMPLES = [
  'sun sun rain NA sun rain\nrain sun',
  'AABABBA',
  'state\nup\ndown\nup\nup',
  '[["a", "b", "a"], ["b", "b"]]',
  'id,step,state\n1,0,"a, b"\n1,1,c\n2,3,c\n2,5,c',
  'id;time;state\nx;0;up\nx;2,5;down\nx;3,25;up',
  'date,state\n2024-01-01 10:00,a\n2024-01-02T11:30:15Z,b\n2024-01-05,a',
];

it('observations', () =>
  fuzz(SAMPLES, (text) => {
    const { matrix, time } = fit(text);
    for (const row of matrix)
      expect(String(row.reduce((a, b) => a.add(b)))).toBe(time === 'discrete' ? '1' : '0');
  }));
