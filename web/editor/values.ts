/** A field and a slider for each parameter. */
import { canonicalName } from '../../src/expression/parse.js';
import { byId, element, refill, textField } from '../dom.js';
import type { Parameter } from '../worker/inspect-text.js';
import { trackOf } from './slider.js';

export class ValueFields {
  private drawn = '';

  constructor(
    private readonly values: Map<string, string>,
    private readonly onInput: () => void,
  ) {}

  /** They are drawn anew only if they change, so that a slider stays in the hand that drags it. */
  show(parameters: readonly Parameter[], areChances: boolean): void {
    const key = JSON.stringify([parameters, areChances]);
    if (key === this.drawn) return;
    this.drawn = key;
    const rows = parameters.flatMap((parameter) => this.row(parameter, areChances));
    refill(byId('values', HTMLElement), ...rows);
  }

  private row({ name, type = 'double' }: Parameter, areChances: boolean): HTMLElement[] {
    const placeholder = { double: 'free', int: 'needed', bool: 'true, false' }[type];
    const id = `value-${name}`;
    const field = textField({ id, value: this.values.get(canonicalName(name)), placeholder });
    const slider = element('input', {
      id: `slider-${name}`,
      type: 'range',
      'aria-label': `Slider for ${name}`,
    });
    const kind = type === 'int' ? 'count' : areChances ? 'chance' : 'rate';
    let track = trackOf(field.value, kind);
    const describe = (): void => {
      slider.ariaValueText = field.value.trim() || placeholder;
      slider.classList.toggle('idle', !field.value.trim());
    };
    const place = (): void => {
      track = trackOf(field.value, kind);
      Object.assign(slider, { min: track.least, max: track.most, value: track.position });
      describe();
    };
    const store = (): void => {
      this.values.set(canonicalName(name), field.value);
      this.onInput();
    };
    field.addEventListener('input', () => {
      place();
      store();
    });
    slider.addEventListener('input', () => {
      field.value = track.valueAt(slider.valueAsNumber);
      describe();
      store();
    });
    place();
    return [
      element('label', { for: id }, `${name} =`),
      field,
      type === 'bool' ? element('span') : slider,
    ];
  }
}
