const word = new DataView(new ArrayBuffer(8));

/** An integer below 2⁶³ in size as a bigint, several times quicker than `BigInt` of a double. */
export function toBigint(value: number): bigint {
  if ((value | 0) === value) return BigInt(value | 0);
  word.setInt32(0, value, true);
  word.setInt32(4, Math.floor(value / 2 ** 32), true);
  return word.getBigInt64(0, true);
}
