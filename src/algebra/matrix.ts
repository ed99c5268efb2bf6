/** Dense matrices over any field. Import as `matrix`. */
import type { Field } from './field.js';

/** A list of rows. */
export type Matrix<T> = readonly (readonly T[])[];

export function build<T>(rows: number, columns: number, entry: (i: number, j: number) => T): T[][] {
  const m: T[][] = [];
  for (let i = 0; i < rows; i++) {
    const row: T[] = [];
    for (let j = 0; j < columns; j++) row.push(entry(i, j));
    m.push(row);
  }
  return m;
}

export function identity<T>(field: Field<T>, size: number): Matrix<T> {
  return build(size, size, (i, j) => (i === j ? field.one : field.zero));
}

export function unitVector<T>(field: Field<T>, size: number, index: number): T[] {
  return Array.from({ length: size }, (_, i) => (i === index ? field.one : field.zero));
}

/** 1 at the `members`, and 0 elsewhere. */
export function indicatorVector<T>(field: Field<T>, size: number, members: Iterable<number>): T[] {
  const values = Array<T>(size).fill(field.zero);
  for (const i of members) values[i] = field.one;
  return values;
}

export function column<T>(vector: readonly T[]): Matrix<T> {
  return vector.map((value) => [value]);
}

export function map<T, U>(m: Matrix<T>, change: (value: T, i: number, j: number) => U): U[][] {
  return m.map((row, i) => row.map((value, j) => change(value, i, j)));
}

export function transpose<T>(m: Matrix<T>): Matrix<T> {
  return build(m[0]?.length ?? 0, m.length, (i, j) => m[j][i]);
}

export function isZero<T>(field: Field<T>, m: Matrix<T>): boolean {
  return m.every((row) => row.every((value) => field.isZero(value)));
}

export function add<T>(field: Field<T>, a: Matrix<T>, b: Matrix<T>): Matrix<T> {
  return map(a, (value, i, j) => field.add(value, b[i][j]));
}

export function sub<T>(field: Field<T>, a: Matrix<T>, b: Matrix<T>): Matrix<T> {
  return map(a, (value, i, j) => field.sub(value, b[i][j]));
}

export function scale<T>(field: Field<T>, m: Matrix<T>, factor: T): Matrix<T> {
  return map(m, (value) => field.mul(value, factor));
}

/** The schoolbook product, skipping the zeros of `a`. */
export function multiply<T>(field: Field<T>, a: Matrix<T>, b: Matrix<T>): Matrix<T> {
  return a.map((row) => {
    const result = Array<T>(b[0]?.length ?? 0).fill(field.zero);
    row.forEach((weight, k) => {
      if (field.isZero(weight)) return;
      b[k].forEach((value, j) => (result[j] = field.add(result[j], field.mul(weight, value))));
    });
    return result;
  });
}
