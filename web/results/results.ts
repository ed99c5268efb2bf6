/** The results: tabs for the views, each view's own controls, and its parts. */
import { SHOWN_DIGITS } from '../../src/report/write/rounding.js';
import { button, byId, element, labelled, menu, refill } from '../dom.js';
import { forPage } from '../messages.js';
import type { Session } from '../session.js';
import {
  distinctNames,
  hasChoices,
  MOST_STATES_IN_GRID,
  parameterValues,
  specOfSheet,
} from '../sheet.js';
import { type View, viewsOf } from '../views.js';
import type { Setting } from '../worker/answers.js';
import type { Inspection } from '../worker/inspect.js';
import { Parts } from './parts.js';

const DETAILS = [
  ['main', 'the main things'],
  ['all', 'everything'],
] as const;

function detailsOf(quantities: readonly string[]): (readonly [string, string])[] {
  const inWords = (name: string): string => name.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`);
  return [...DETAILS, ...quantities.map((name) => [name, inWords(name)] as const)];
}

const POLICY_KINDS = [
  ['optimal', 'the optimal one'],
  ['chosen', 'my own'],
] as const;

/** The optimal actions of more states than this would crowd out the results. */
const MOST_ACTIONS_NAMED = 8;
const MOST_STATES_IN_MENU = 500;

export class Results {
  private readonly parts = new Parts();
  private readonly claims = byId('claims', HTMLTextAreaElement);
  private inspection?: Inspection;
  private optimal?: readonly string[];
  private from = '';
  private detail = 'main';
  private quantities: readonly string[] = [];

  constructor(
    private session: Session,
    private readonly events: { onChange(): void; onReveal(place: string): void },
  ) {
    byId('tabs', HTMLElement).addEventListener('keydown', (event) => this.moveAmongTabs(event));
    this.listenToClaims();
    for (const id of ['fractions', 'decimals']) {
      const choose = (): void => this.change(() => (this.session.decimals = id === 'decimals'));
      byId(id, HTMLInputElement).addEventListener('change', choose);
    }
  }

  open(session: Session): void {
    this.session = session;
    this.from = '';
    this.detail = 'main';
    this.claims.value = session.claims;
    byId(session.decimals ? 'decimals' : 'fractions', HTMLInputElement).checked = true;
    this.parts.forgetOpened();
    this.outdate();
  }

  /** The model has changed, and has not been checked yet. */
  outdate(): void {
    this.inspection = this.optimal = undefined;
    this.parts.outdate();
  }

  show(inspection: Inspection): void {
    this.inspection = inspection;
    this.quantities = inspection.quantities;
    this.draw();
  }

  /** The model under the policy that the chain views follow. */
  setting(): Setting {
    const { sheet } = this.session;
    return { model: specOfSheet(sheet), set: parameterValues(sheet), policy: this.chosenPolicy() };
  }

  private change(change: () => void): void {
    change();
    this.draw();
    this.events.onChange();
  }

  private view(): View {
    const views = viewsOf(this.session.sheet);
    return views.find(({ name }) => name === this.session.view) ?? views[0];
  }

  private hasOptimum(): boolean {
    return this.session.sheet.rewards !== 'none' && !this.inspection?.isSymbolic;
  }

  /** An action that is no longer there gives way to the state's first. */
  private chosenPolicy(): string[] | undefined {
    const { sheet, policy } = this.session;
    if (!hasChoices(sheet) || (!policy && this.hasOptimum())) return undefined;
    return sheet.states.map(({ actions }, i) => {
      const names = distinctNames(actions);
      return names.find((name) => name === policy?.[i]) ?? names[0];
    });
  }

  private draw(): void {
    const view = this.view();
    const { sheet, claims, decimals } = this.session;
    if (!distinctNames(sheet.states).includes(this.from)) this.from = '';
    this.drawTabs(view);
    this.drawControls(view);
    byId('check', HTMLFormElement).hidden = view.name !== 'check';
    if (!this.inspection) return;
    const [fault] = this.inspection.faults;
    if (fault) return this.parts.replace(this.faultNotice(...fault));
    if (view.name === 'check' && !claims.trim()) return this.parts.replace();

    const { model, set, policy } = this.setting();
    const setting: Setting = {
      // The page shows the name once, above the grid.
      model: { ...model, name: undefined },
      set,
      policy: view.followsPolicy ? policy : undefined,
      from: (view.hasStart && this.from) || undefined,
      show: view.name === 'structure' && this.detail !== 'main' ? this.detail : undefined,
      claims: view.name === 'check' ? claims : undefined,
    };
    const onPolicy = (actions: readonly string[]): void => {
      this.optimal = actions;
      this.drawControls(view);
    };
    const seeks = view.followsPolicy && hasChoices(sheet) && !policy && !this.optimal;
    void this.parts.show({ view, setting, decimals, onPolicy: seeks ? onPolicy : undefined });
  }

  private faultNotice(place: string, message: string): HTMLElement {
    const reveal = button('Go to it', () => this.events.onReveal(place));
    const text = `The results wait for the model to be corrected. ${forPage(message)} `;
    return element('p', { class: 'aside', role: 'status' }, text, place !== 'model' && reveal);
  }

  private drawTabs(current: View): void {
    const tab = ({ name, tab }: View): HTMLElement =>
      button(tab, () => this.change(() => (this.session.view = name)), {
        id: `tab-${name}`,
        role: 'tab',
        'aria-selected': `${name === current.name}`,
        'aria-controls': 'panel',
        tabindex: name === current.name ? 0 : -1,
      });
    refill(byId('tabs', HTMLElement), ...viewsOf(this.session.sheet).map(tab));
    byId('panel', HTMLElement).setAttribute('aria-labelledby', `tab-${current.name}`);
  }

  private moveAmongTabs(event: KeyboardEvent): void {
    const views = viewsOf(this.session.sheet);
    const at = views.indexOf(this.view());
    const moves = new Map([
      ['ArrowLeft', at - 1],
      ['ArrowRight', at + 1],
      ['Home', 0],
      ['End', -1],
    ]);
    const next = moves.get(event.key);
    if (next === undefined || event.altKey) return;
    event.preventDefault();
    const { name } = views[(next + views.length) % views.length];
    this.change(() => (this.session.view = name));
    byId(`tab-${name}`, HTMLElement).focus();
  }

  private drawControls(view: View): void {
    const { sheet } = this.session;
    refill(
      byId('view-controls', HTMLElement),
      view.hasStart && labelled('Start', this.startControl()),
      view.name === 'structure' &&
        labelled(
          'Show',
          menu('show', detailsOf(this.quantities), this.detail, (detail) =>
            this.change(() => (this.detail = detail)),
          ),
        ),
      ...(view.followsPolicy && hasChoices(sheet) ? this.policyControls() : []),
      this.session.decimals && element('span', {}, `Rounded to ${SHOWN_DIGITS} digits`),
    );
  }

  private startControl(): HTMLElement {
    const names = distinctNames(this.session.sheet.states.slice(0, MOST_STATES_IN_MENU));
    const choices = [['', 'every state'] as const, ...names.map((name) => [name, name] as const)];
    return menu('from', choices, this.from, (name) => this.change(() => (this.from = name)));
  }

  private policyControls(): HTMLElement[] {
    const { session } = this;
    const chosen = this.chosenPolicy();
    const kind = menu('policy', POLICY_KINDS, chosen ? 'chosen' : 'optimal', (kind) =>
      this.change(() => (session.policy = kind === 'chosen' ? (this.optimal ?? []) : undefined)),
    );
    kind.disabled = !this.hasOptimum();
    const { states } = session.sheet;
    if (!chosen || states.length > MOST_STATES_IN_GRID) {
      const actions = chosen ?? this.optimal ?? [];
      const named = actions.length <= MOST_ACTIONS_NAMED ? actions.join(', ') : '';
      return [labelled('Policy', kind), element('span', {}, named && `Actions: ${named}`)];
    }
    const menus = distinctNames(states).map((state, i) => {
      const choices = distinctNames(states[i].actions).map((name) => [name, name] as const);
      const choose = (name: string): void =>
        this.change(() => (session.policy = chosen.with(i, name)));
      return labelled(state, menu(`policy-${i}`, choices, chosen[i], choose));
    });
    return [labelled('Policy', kind), ...menus];
  }

  private listenToClaims(): void {
    const form = byId('check', HTMLFormElement);
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.change(() => (this.session.claims = this.claims.value));
    });
    this.claims.addEventListener('input', () => {
      this.session.claims = this.claims.value;
      this.parts.replace();
      this.events.onChange();
    });
    this.claims.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) form.requestSubmit();
    });
  }
}
