// Both halves of the hand-over, joined by queues that deliver in order but at random times.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyKeys, isLeavingKey } from '../../../shared/type-ahead';
import { HandOver } from '../../../src/picker/type-ahead/hand-over';
import { TypeAhead } from '../../../webview/state/type-ahead';

const ENTER = { type: 'action', id: 'accept' };
const ESCAPE = { type: 'action', id: 'close' };
/** An action that only the page can carry out, so that the host must leave a later Enter to it. */
const TOGGLE = { type: 'action', id: 'regex' };
const typed = (text, keys) => applyKeys({ text, selected: false }, keys).text;

/** What Enter does is a function of the prompt, so that the user's intent does not depend on any timing. */
const outcomeOf = (prompt) => ['opens', 'fails', 'jumps'][prompt.length % 3];

/** Where the keys belong if each one is dealt with before the next is pressed. */
class Intent {
  prompt = undefined;
  editor = '';
  entered = [];

  press(key) {
    if (key === 'shortcut') this.prompt = '';
    else if (key === ESCAPE) this.prompt = undefined;
    else if (key === ENTER) {
      this.entered.push(this.prompt);
      this.prompt = { opens: undefined, fails: this.prompt, jumps: '' }[outcomeOf(this.prompt)];
    } else if (this.prompt === undefined) this.editor = typed(this.editor, [key]);
    else this.prompt = typed(this.prompt, [key]);
  }
}

class World {
  toHost = [];
  toWorkbench = [];
  /** The host's own work that takes a while: finding a row, or running an action. */
  work = [];
  entered = [];
  /** The workbench: who gets a key. `nobody` is the input box, or the gap between two owners of the focus. */
  focus = 'editor';
  guard = 'none';
  /** Shortcuts whose picker is not up yet. Keys after them reach the host through the guard or the editor. */
  unansweredShortcuts = 0;
  /** The text of each time that the editor has had the focus. Late keys go before those that overtook them. */
  visits = [{ late: '', direct: '' }];
  page = undefined;
  session = undefined;

  host = new HandOver({
    show: (request, round) => {
      this.session = { prompt: '' };
      this.toWorkbench.push(() => {
        if (request === 'shortcut') this.unansweredShortcuts--;
        if (this.focus === 'editor') this.focus = 'nobody';
      });
      this.postOpen(round);
    },
    showAgain: (round) => {
      this.postOpen(round);
      if (!this.session.isBusy && !this.session.isClosing) this.host.stayOpen();
    },
    catchKeys: ({ guard }) => this.toWorkbench.push(() => (this.guard = guard)),
    post: (message) =>
      this.post((page) => {
        page.typeAhead.receive(message);
        page.wantsFocus ||= message.takeFocus;
      }),
    expect: () => {},
    answer: (keys, action) => this.answer(keys, action),
    cancel: () => this.close(),
    typeInEditor: (keys) => {
      const visit = this.lastVisit;
      this.toWorkbench.push(() => (visit.late = typed(visit.late, keys)));
    },
  });

  press(key) {
    if (key === 'shortcut') {
      this.unansweredShortcuts++;
      this.toHost.push(() => {
        this.host.shortcutPressed();
        this.host.open('shortcut');
      });
    } else if (this.focus === 'page') this.page.typeAhead.press([key]);
    else if (this.focus === 'nobody' || this.unansweredShortcuts > 0) this.toHost.push(() => this.host.press(key));
    else this.visits.at(-1).direct = typed(this.visits.at(-1).direct, [key]);
  }

  post(deliver) {
    const { session } = this;
    this.toWorkbench.push(() => this.page?.session === session && deliver(this.page));
  }

  postOpen(round) {
    const { session } = this;
    const { prompt } = session;
    this.toWorkbench.push(() => {
      const send = (run) => this.toHost.push(() => this.session === session && run());
      const page = { session, prompt, wantsFocus: true };
      const target = {
        previewKeys: () => {},
        applyKeys: (keys) => {
          page.prompt = typed(page.prompt, keys);
          const now = page.prompt;
          send(() => (session.prompt = now));
          if (keys.find(isLeavingKey) === ENTER) send(() => this.answer([], 'accept'));
        },
      };
      page.typeAhead = new TypeAhead(round, target, (message) => this.toHost.push(() => this.host.receive(message)));
      this.page = page;
      if (this.focus === 'page') this.takeFocus();
    });
  }

  takeFocus() {
    if (!this.page?.wantsFocus) return false;
    this.page.wantsFocus = false;
    this.focus = 'page';
    this.toHost.push(() => this.host.receive({ type: 'focus', focused: true }));
    this.page.typeAhead.listen();
    return true;
  }

  reload() {
    if (!this.page) return;
    this.page = undefined;
    if (this.focus === 'page') this.focus = 'nobody';
    this.toHost.push(() => this.session && this.host.pageReloaded());
  }

  answer(keys, action) {
    const { session } = this;
    session.prompt = typed(session.prompt, keys);
    if (action === 'close') return this.close();
    session.isBusy = true;
    this.work.push(() => {
      if (this.session !== session || session.isClosing) return;
      this.host.answerFound();
      this.act();
    });
  }

  act() {
    const { session } = this;
    const { prompt } = session;
    this.entered.push(prompt);
    session.isBusy = true;
    if (outcomeOf(prompt) === 'opens') return this.close();
    if (outcomeOf(prompt) === 'jumps') return this.host.open('action');
    this.work.push(() => {
      session.isBusy = false;
      if (this.session !== session || session.isClosing) return;
      this.post((page) => (page.prompt = prompt));
      this.host.stayOpen();
    });
  }

  close() {
    this.session.isClosing = true;
    this.host.closeStarted();
    const visit = { late: '', direct: '' };
    this.toWorkbench.push(() => {
      expect(this.guard, 'the guard while nothing has the focus').not.toBe('none');
      if (this.focus === 'page') this.toHost.push(() => this.host.receive({ type: 'focus', focused: false }));
      this.focus = 'nobody';
      this.page = undefined;
    });
    this.toWorkbench.push(() => {
      this.focus = 'editor';
      this.visits.push(visit);
      this.toHost.push(() => {
        this.session = undefined;
        this.lastVisit = visit;
        this.host.closeEnded();
      });
    });
  }

  /** Does the next thing of one kind, and says whether there was any. */
  step(kind) {
    if (kind === 'pageFocus') return this.takeFocus();
    const next = this[kind].shift();
    next?.();
    return next !== undefined;
  }

  settle() {
    while (['toHost', 'toWorkbench', 'work', 'pageFocus'].some((kind) => this.step(kind)));
  }
}

const event = fc.oneof(
  { weight: 8, arbitrary: fc.constant('letter') },
  { weight: 14, arbitrary: fc.constantFrom('toHost', 'toWorkbench') },
  { weight: 4, arbitrary: fc.constantFrom('work', 'pageFocus') },
  { weight: 3, arbitrary: fc.constantFrom('shortcut', 'enter') },
  { weight: 2, arbitrary: fc.constantFrom('escape', 'backspace', 'toggle', 'reload', 'settle') },
);

test("a key that overtakes the closing page's last key is typed after it", () => {
  const [inPage, inWorkbench] = [...'ab'].map((text) => ({ type: 'text', text }));
  for (const lastMessage of [{ type: 'focus', focused: false }, { type: 'keysSent' }]) {
    const world = new World();
    world.press('shortcut');
    world.settle();
    world.close();
    world.host.press(inWorkbench);
    world.host.receive({ type: 'key', key: inPage });
    world.host.receive(lastMessage);
    world.settle();
    expect(world.visits.at(-1).late).toBe('ab');
  }
});

test('every key lands once, in order, where the user meant it', () => {
  const statesSeen = new Set();
  const check = (events) => {
    const [world, intent] = [new World(), new Intent()];
    let letters = 0;
    let unsettled = new Set();
    const press = (key) => {
      statesSeen.add(world.host.state);
      unsettled.add(key);
      if (key === ENTER && unsettled.has('failure')) unsettled.add('enter after a failure');
      if (key === ENTER && outcomeOf(intent.prompt) === 'fails') unsettled.add('failure');
      intent.press(key);
      world.press(key);
    };
    const settle = () => {
      world.settle();
      unsettled = new Set();
    };
    for (const each of ['shortcut', ...events]) {
      const isOpen = intent.prompt !== undefined;
      // Esc calls off an Enter that is under way. A shortcut calls off one that waits for the page or a slow action.
      const enterWaits = unsettled.has(TOGGLE) || unsettled.has('enter after a failure');
      if (unsettled.has(ENTER) && (each === 'escape' || (each === 'shortcut' && enterWaits))) settle();
      if (each === 'letter') press({ type: 'text', text: String.fromCharCode(0x100 + letters++) });
      else if (each === 'shortcut') press('shortcut');
      else if (each === 'reload') world.reload();
      else if (each === 'settle') settle();
      else if (each in world || each === 'pageFocus') world.step(each);
      else if (isOpen) press({ enter: ENTER, escape: ESCAPE, toggle: TOGGLE, backspace: { type: 'backspace' } }[each]);
    }
    settle();
    expect({
      entered: world.entered,
      editor: world.visits.map(({ late, direct }) => late + direct).join(''),
      prompt: world.page?.prompt,
      state: world.host.state,
      guard: world.guard,
    }).toEqual({ ...intent, state: intent.prompt === undefined ? 'closed' : 'open', guard: 'none' });
  };
  fc.assert(fc.property(fc.array(event, { maxLength: 120, size: 'max' }), check), { seed: 1, numRuns: 3000 });
  expect(statesSeen.size).toBe(7);
});
