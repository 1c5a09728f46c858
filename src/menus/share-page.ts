import { LONGEST_PERSON } from '../model/limits.ts'
import { Refusal } from '../model/refusal.ts'
import type { Invite, Room } from '../studio/state/team.ts'
import type { Studio } from '../studio/studio.ts'
import type { Entry, Page, Row } from './menu.ts'
import { buttons, heading, note, reading } from './menu.ts'
import { textRow } from './value-row.ts'

function checkedPerson(text: string): string {
  const name = text.trim()
  if (name === '' || name.length > LONGEST_PERSON || /^mortise$/i.test(name))
    throw new Refusal(`A name has from 1 to ${LONGEST_PERSON} characters, and is not Mortise.`)
  return name
}

const nameRow = (studio: Studio) =>
  textRow('Your name', studio.state.preferences.name, (text) => studio.preferences.set({ name: checkedPerson(text) }))

async function invite(studio: Studio, access: Invite['access'], secret?: string): Promise<void> {
  studio.team.set({ wanted: access })
  if (!studio.state.team.room) await studio.host.enterRoom(undefined, secret)
  studio.team.set({ invite: await studio.state.team.room!.invite(access) })
  const isLocal = /^https?:\/\/(127\.|localhost)/.test(studio.state.team.invite!.link)
  studio.say(
    isLocal
      ? 'Shared, on this computer only. For other devices, serve with --lan.'
      : 'Shared. Send the link, or read out the code.',
  )
}

function inviteRows(studio: Studio, { access, link, code, picture }: Invite): Row[] {
  const copy = async () => {
    await studio.host.copy(link)
    studio.say('Copied the link')
  }
  return [
    {
      type: 'picture',
      picture,
      label: `${code.slice(0, 4)} ${code.slice(4)}`,
      detail: `The code to ${access}, for ten minutes`,
    },
    {
      type: 'item',
      label: `Link to ${access}`,
      icon: 'Link',
      detail: link,
      actions: [{ label: 'Copy the link', icon: 'Copy', run: copy }],
    },
  ]
}

function founderRows(studio: Studio, room: Room): Row[] {
  const confirmed = (message: string, choice: string) => studio.ask({ on: 'nothing', message, choices: [choice] })
  const revoking = (access: Invite['access'], label: string, who: string): Entry => ({
    label,
    icon: access === 'edit' ? 'Unlink' : 'EyeOff',
    hint: `Replace the link to ${access}, and disconnect ${who}.`,
    async run() {
      await confirmed(`Revoke the link to ${access}? That disconnects ${who}.`, 'Revoke')
      await room.revoke(access)
      await invite(studio, access)
      studio.say('Revoked. Send the new link to those who should stay.')
    },
  })
  const end = async () => {
    await confirmed('End this room for everyone? Each who is here keeps a copy.', 'End it')
    await room.end()
  }
  return [
    heading('As its founder'),
    buttons(revoking('edit', 'Revoke edit', 'everyone else'), revoking('view', 'Revoke view', 'the viewers'), {
      label: 'End room',
      icon: 'Trash2',
      hint: 'Delete the room from the server.',
      run: end,
    }),
  ]
}

export const sharePage: Page = {
  id: 'share',
  title: 'Share',
  icon: 'Share2',
  rows(studio) {
    const { room, online, company, invite: shown, setAside, transfer, unstored, needsSecret } = studio.state.team
    const inviting: Entry[] = [
      {
        label: 'To edit',
        icon: 'Share2',
        disabled: room?.canEdit === false,
        active: shown?.access === 'edit',
        hint: 'Share this model with people who may change it.',
        run: () => invite(studio, 'edit'),
      },
      {
        label: 'To view',
        icon: 'Eye',
        active: shown?.access === 'view',
        hint: 'Share this model with people who may only look.',
        run: () => invite(studio, 'view'),
      },
    ]
    if (!room)
      return [
        heading('Share this model'),
        buttons(...inviting),
        ...(needsSecret
          ? [textRow('Server’s secret', '', (secret) => invite(studio, studio.state.team.wanted, secret))]
          : []),
        nameRow(studio),
        heading('Join a room'),
        { ...textRow('Code', '', (code) => studio.host.enterRoom(code)), letters: false, placeholder: '8 digits' },
      ]
    return [
      buttons(...inviting, {
        label: 'Leave',
        icon: 'LogOut',
        hint: 'Go on alone, with a copy of your own.',
        run: () => room.leave(),
      }),
      ...(setAside.length > 0 ? [heading('Set aside')] : []),
      ...setAside.slice(0, 50).map(
        ({ text, discard }): Row => ({
          type: 'item',
          label: 'Not in the model',
          icon: 'TriangleAlert',
          detail: text,
          faulty: true,
          actions: room.canEdit ? [{ label: 'Discard', icon: 'X', run: discard }] : [],
        }),
      ),
      ...(shown ? inviteRows(studio, shown) : []),
      {
        type: 'item',
        label: online ? (room.canEdit ? 'Connected' : 'Viewing') : 'Offline',
        icon: 'Users',
        detail: online ? company.join(', ') || 'Nobody else is here' : 'Changes merge on your return',
        faulty: !online,
        actions: [],
      },
      ...(unstored
        ? [{ ...reading('TriangleAlert', 'Not stored', 'The server cannot store the room for now'), faulty: true }]
        : []),
      ...(transfer ? [{ ...reading('Package', 'Shapes', transfer.text), faulty: transfer.isStuck }] : []),
      nameRow(studio),
      ...(room.isFounder ? founderRows(studio, room) : []),
    ]
  },
}

export const chatPage: Page = {
  id: 'chat',
  title: 'Chat',
  icon: 'MessageSquare',
  rows(studio) {
    const { room, chat } = studio.state.team
    if (!room) return [note('Share the model, or join a room, to talk to the people in it.')]
    return [
      { ...textRow('Message', '', (text) => room.post(text)), sentence: true, placeholder: 'e.g. Mortise, add a nut' },
      ...chat.toReversed().map(({ name, text }) => reading('MessageSquare', name, text)),
    ]
  },
}
