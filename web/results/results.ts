/** The results: tabs for the views, each view's own controls, and its parts. */
import { canonicalName } from '../../src/expression/parse.js';
import { Ask } from '../ask/ask.js';
import { button, byId, element, fill, labelled, menu, onKeys, refill } from '../dom.js';
import type { Engine } from '../engine.js';
import { forPage } from '../messages.js';
import { type Session, type Setting, subjectOf } from '../session.js';
import { type View, viewOf, viewsOf } from '../views.js';
import type { Findings } from '../worker/inspect-text.js';
import type { Outline } from '../worker/outline.js';
import { Parts } from './parts.js';
import { chosenPolicy, hasOptimum, policyControls } from './policy.js';

const DETAILS = [
  ['', 'the main things'],
  ['all', 'everything'],
] as const;

function detailsOf(quantities: readonly string[]): (readonly [string, string])[] {
  const inWords = (name: string): string => name.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`);
  return [...DETAILS, ...quantities.map((name) => [name, inWords(name)] as const)];
}

/** What a chart can be drawn against: the parameters, but no constant that is a count or a truth. */
function varying({ outline, parameters = [] }: Findings, { set = {} }: Setting): string[] {
  const fixed = parameters.flatMap(({ name, type = 'double' }) =>
    type === 'double' ? [] : canonicalName(name),
  );
  return [...(outline?.free ?? []), ...Object.keys(set)]
    .filter((name) => !fixed.includes(name))
    .sort();
}

interface ResultEvents {
  /** `earlier` are the questions as they were, if one was removed. */
  onChange(earlier?: readonly string[]): void;
  onReveal(place: string): void;
}

export class Results {
  private readonly parts = new Parts();
  readonly ask: Ask;
  private readonly claims = byId('claims', HTMLTextAreaElement);
  private readonly digits = byId('digits', HTMLInputElement);
  private findings?: Findings;
  /** Of the model when it was last valid, so that the tabs and menus hold still while it is edited. */
  private outline?: Outline;
  private optimal?: readonly string[];

  constructor(
    private session: Session,
    reader: Engine,
    private readonly events: ResultEvents,
  ) {
    this.ask = new Ask(reader, events.onChange);
    this.listenToTabs();
    this.listenToClaims();
    for (const id of ['fractions', 'decimals']) {
      const choose = (): void => this.change(() => (this.session.decimals = id === 'decimals'));
      byId(id, HTMLInputElement).addEventListener('change', choose);
    }
    this.digits.addEventListener('input', () => {
      if (this.digits.validity.valid)
        this.change(() => (this.session.digits = this.digits.valueAsNumber));
    });
    this.digits.addEventListener('blur', () => (this.digits.valueAsNumber = this.session.digits));
  }

  open(session: Session): void {
    this.session = session;
    this.outline = undefined;
    this.claims.value = session.claims;
    this.digits.valueAsNumber = session.digits;
    byId(session.decimals ? 'decimals' : 'fractions', HTMLInputElement).checked = true;
    this.parts.forgetOpened();
    this.ask.open(session);
    this.outdate();
    if (session.view === 'ask') this.draw();
  }

  /** The model has changed, and has not been checked yet. */
  outdate(): void {
    this.findings = this.optimal = undefined;
    this.parts.slot.outdate();
    this.ask.outdate();
    byId('panel', HTMLElement).ariaBusy = 'true';
  }

  show(findings: Findings): void {
    this.findings = findings;
    this.outline = findings.outline ?? this.outline;
    this.draw();
    byId('panel', HTMLElement).ariaBusy = 'false';
  }

  /** With `needsChain`, a model that has no optimal policy follows its first actions. */
  setting(needsChain: boolean): Setting {
    const { session, outline } = this;
    const isForced = needsChain && outline && !hasOptimum(outline);
    const isState = outline?.states.some(({ name }) => name === session.start);
    return {
      ...subjectOf(session),
      policy: outline && chosenPolicy(outline, session.policy ?? (isForced ? [] : undefined)),
      start: isState ? session.start : undefined,
      digits: session.decimals ? session.digits : undefined,
    };
  }

  private change(change: () => void): void {
    change();
    this.draw();
    this.events.onChange();
  }

  private view(): View {
    return viewOf(this.outline, this.session.view);
  }

  private draw(): void {
    const view = this.view();
    const { claims, decimals } = this.session;
    const { outline, faults = [] } = this.findings ?? {};
    const [fault] = faults;
    this.drawTabs(view);
    this.drawControls(view);
    byId('digits-label', HTMLElement).hidden = !decimals;
    byId('check', HTMLFormElement).hidden = view.name !== 'check';
    for (const id of ['ask-form', 'ask']) byId(id, HTMLElement).hidden = view.name !== 'ask';
    if (!this.findings) return;
    fill(byId('waiting', HTMLElement), fault && this.faultNotice(...fault));
    if (!outline || (view.name === 'check' && !claims.trim())) return this.parts.slot.clear();

    const { policy, start, ...rest } = this.setting(view.policy === 'needed');
    if (view.name === 'ask') {
      this.parts.slot.clear();
      return this.ask.show({ ...rest, policy, start }, outline, varying(this.findings, rest));
    }
    const setting = {
      ...rest,
      policy: view.policy && policy,
      start: view.policy && start,
      show: view.name === 'structure' ? this.session.show : undefined,
      claims: view.name === 'check' ? claims : undefined,
    };
    const onPolicy = (actions: readonly string[]): void => {
      this.optimal = actions;
      this.drawControls(view);
    };
    const seeks = view.policy === 'needed' && outline.hasChoices && !policy && !this.optimal;
    const { stateCount } = outline;
    void this.parts.show({ view, setting, stateCount, onPolicy: seeks ? onPolicy : undefined });
  }

  private faultNotice(place: string, message: string): HTMLElement {
    const reveal = button('Go to it', () => this.events.onReveal(place));
    const text = `The results wait for the model. ${forPage(message)} `;
    return element('p', { class: 'aside' }, text, place !== 'model' && reveal);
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
    refill(byId('tabs', HTMLElement), ...viewsOf(this.outline).map(tab));
    byId('panel', HTMLElement).setAttribute('aria-labelledby', `tab-${current.name}`);
  }

  private listenToTabs(): void {
    const moveTo = (place: (present: number) => number): void => {
      const views = viewsOf(this.outline);
      const { name } = views[(place(views.indexOf(this.view())) + views.length) % views.length];
      this.change(() => (this.session.view = name));
      byId(`tab-${name}`, HTMLElement).focus();
    };
    onKeys(byId('tabs', HTMLElement), {
      ArrowLeft: () => moveTo((at) => at - 1),
      ArrowRight: () => moveTo((at) => at + 1),
      Home: () => moveTo(() => 0),
      End: () => moveTo(() => -1),
    });
  }

  private drawControls(view: View): void {
    const { outline, session, optimal } = this;
    const holder = byId('view-controls', HTMLElement);
    if (!outline || !view.policy) return fill(holder);
    const { policy: chosen, start = '' } = this.setting(view.policy === 'needed');
    const starts = [
      ['', outline.hasStart ? 'as in the model' : 'any state'] as const,
      ...outline.states.map(({ name }) => [name, name] as const),
    ];
    const details = detailsOf(outline.quantities);
    refill(
      holder,
      labelled(
        'Start',
        menu('from', starts, start, (name) =>
          this.change(() => (session.start = name || undefined)),
        ),
      ),
      view.name === 'structure' &&
        labelled(
          'Show',
          menu('show', details, session.show ?? '', (name) =>
            this.change(() => (session.show = name || undefined)),
          ),
        ),
      ...(outline.hasChoices
        ? policyControls(outline, {
            chosen,
            optimal,
            isForced: view.policy === 'needed' && !hasOptimum(outline),
            choose: (policy) => this.change(() => (session.policy = policy)),
          })
        : []),
    );
  }

  private listenToClaims(): void {
    const form = byId('check', HTMLFormElement);
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.change(() => (this.session.claims = this.claims.value));
    });
    this.claims.addEventListener('input', () => {
      this.session.claims = this.claims.value;
      this.parts.slot.clear();
      this.events.onChange();
    });
    this.claims.addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) form.requestSubmit();
    });
  }
}
