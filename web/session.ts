/** All that the page holds, which is also all that its link holds. */
import type { Shared } from './link.js';
import { parameterValues, type Sheet, specOfSheet } from './sheet.js';

export interface Session {
  readonly sheet: Sheet;
  policy?: readonly string[];
  view?: string;
  claims: string;
  decimals: boolean;
}

export function sharedOf({ sheet, policy, view, claims, decimals }: Session): Shared {
  const set = parameterValues(sheet);
  return {
    model: specOfSheet(sheet),
    set: Object.keys(set).length > 0 ? set : undefined,
    policy,
    view,
    claims: claims || undefined,
    decimals: decimals || undefined,
  };
}

/** `sheet` is the shared model, as the worker has read it. */
export function sessionOf(sheet: Sheet, shared: Omit<Shared, 'model'> = {}): Session {
  const { set = {}, policy, view, claims = '', decimals = false } = shared;
  return {
    sheet: { ...sheet, values: new Map(Object.entries(set)) },
    policy,
    view,
    claims,
    decimals,
  };
}
