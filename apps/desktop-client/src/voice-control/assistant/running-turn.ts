import { SaywireError, type AssistantMessage, type ToolCall } from '@saywire/protocol';
import { questionAbout, type Action } from './actions/action.js';
import { sendText } from './actions/send-text.js';
import { toolsOnOffer, type Tool, type ToolParts } from './actions/tools.js';
import type { Verdict } from './machine/state.js';
import type { Conversation } from './memory.js';
import { systemMessage, userMessage } from './prompt.js';
import type { AskRequest, Question, Turn } from './schemas.js';
import { AnswerReader, type SpeechParts } from './speech/answer-reader.js';

const MAX_ROUNDS = 5;
const MAX_TOOL_CALLS = 8;

export type TurnParts = ToolParts & SpeechParts;

export interface TurnListener {
  onChange(change: Partial<Turn>): void;
  confirm(question: Omit<Question, 'id' | 'expiresAt'>): Promise<Verdict>;
}

/** Ends the turn, so that the model gets no second try at what the user did not want. */
class NotConfirmed extends Error {}

/** One request: the rounds with the LLM, the actions that it asks for, and the answer's way to the user. */
export class RunningTurn {
  /** What is to be remembered of it. */
  readonly exchange: Conversation;
  private readonly aborter = new AbortController();
  private readonly reader: AnswerReader;
  private answer = '';
  private notes: string[] = [];
  private calls = 0;

  constructor(
    private readonly parts: TurnParts,
    private readonly request: Required<AskRequest>,
    private readonly earlier: Conversation,
    private readonly listener: TurnListener,
  ) {
    this.exchange = { messages: [], hasScreenText: earlier.hasScreenText };
    this.reader = new AnswerReader(parts, {
      onSpeaking: () => listener.onChange({ phase: 'speaking' }),
      onError: (error) => this.note(`The answer could not be spoken. ${SaywireError.from(error).message}`),
    });
    if (request.output !== 'speak') this.hush();
  }

  hush(): void {
    this.reader.stop();
  }

  abort(): void {
    this.aborter.abort();
    this.hush();
  }

  async run(): Promise<'done' | 'cancelled'> {
    try {
      await this.converse();
      await this.reader.finish();
      return 'done';
    } catch (error) {
      this.hush();
      if (error instanceof NotConfirmed) return 'cancelled';
      throw error;
    }
  }

  private async converse(): Promise<void> {
    const { parts, request, exchange } = this;
    const target = request.selection || request.output === 'insert' ? await parts.desktop.findTarget() : {};
    const selection = (request.selection && (await parts.desktop.readSelection(target))) || undefined;
    exchange.hasScreenText ||= Boolean(selection);
    exchange.messages.push(userMessage(request.text, selection));
    const tools = await toolsOnOffer(parts, (error) => this.note(SaywireError.from(error).message));

    for (let round = 1; ; round++) {
      const { toolCalls, isComplete } = await this.askModel(tools);
      if (!isComplete) return this.note('The answer was cut off.');
      if (toolCalls.length === 0) break;
      if (round === MAX_ROUNDS || (this.calls += toolCalls.length) > MAX_TOOL_CALLS) {
        const message = `The assistant was stopped: a request may take ${MAX_ROUNDS} rounds and ${MAX_TOOL_CALLS} actions. Ask for less at once.`;
        throw new SaywireError('limit_exceeded', message);
      }
      for (const call of toolCalls)
        exchange.messages.push({ role: 'tool', toolCallId: call.id, content: await this.use(tools, call) });
    }
    // After an action the answer is a report, and not text for the document.
    if (this.calls > 0) return;
    const text = this.answer.trim();
    if (!text) throw new SaywireError('provider_failed', 'The LLM gave an empty answer. Ask again.');
    if (request.output === 'insert') await this.act(sendText(parts, { text, target, replacing: selection }));
  }

  private async askModel(tools: Tool[]): Promise<{ toolCalls: ToolCall[]; isComplete: boolean }> {
    const { signal } = this.aborter;
    const system = systemMessage(this.request.output, new Date());
    const messages: AssistantMessage[] = [system, ...this.earlier.messages, ...this.exchange.messages];
    const client = await this.parts.server.client();
    const toolCalls: ToolCall[] = [];
    let [content, isComplete] = ['', false];
    for await (const event of client.assistant({
      messages,
      tools: tools.map(({ offer }) => offer),
      signal,
    })) {
      if (event.type === 'tool_call') toolCalls.push(event.call);
      else if (event.type === 'done') isComplete = event.isComplete;
      else {
        const piece = this.answer && !content ? `\n${event.text}` : event.text;
        content += event.text;
        this.listener.onChange({ answer: (this.answer += piece) });
        this.reader.write(piece);
      }
    }
    this.exchange.messages.push({ role: 'assistant', content, ...(toolCalls.length > 0 && { toolCalls }) });
    return { toolCalls, isComplete };
  }

  /** Gives what the model is told. It hears of its own mistakes, and any other failure ends the turn. */
  private async use(tools: Tool[], call: ToolCall): Promise<string> {
    const tool = tools.find(({ offer }) => offer.name === call.name);
    const prepared = (await tool?.prepare(call.arguments)) ?? { mistake: 'There is no such tool.' };
    if (!('mistake' in prepared)) return this.act(prepared);
    this.note('An action was left out, as the LLM asked for it wrongly.');
    return `Nothing was done. ${prepared.mistake}`;
  }

  private async act(action: Action): Promise<string> {
    const question = questionAbout(action, this.exchange.hasScreenText);
    if (question) {
      // The assistant is silent for as long as a question is open.
      await this.reader.finish();
      const verdict = await this.listener.confirm(question);
      if (verdict !== 'confirmed') {
        this.note(`Not done: ${verdict === 'expired' ? 'it was not confirmed in time' : 'you refused it'}.`);
        throw new NotConfirmed();
      }
    }
    this.aborter.signal.throwIfAborted();
    const outcome = await action.run(this.aborter.signal);
    this.note(outcome);
    return outcome;
  }

  private note(text: string): void {
    this.listener.onChange({ notes: (this.notes = [...this.notes, text]) });
  }
}
