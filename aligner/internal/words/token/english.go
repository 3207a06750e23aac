package token

import (
	"strings"
	"sync"
)

// irregularForms lists each lemma and then its forms, with American before British spelling.
// Forms that are as often another word (bit, rose, wound, ground, lay) are left out.
const irregularForms = `
i me my mine myself|you your yours yourself yourselves thou thee thy thine ye|he him his himself|she her hers herself
it its itself|we us our ours ourselves|they them their theirs themselves|this these|that those|a an|who whom whose
not cannot|be am is are was were been being|have has had having hath hast|do does did done doing doth|can could|will would shall shalt
man men|woman women|child children|foot feet|tooth teeth|mouse mice|goose geese|ox oxen|wife wives|knife knives
wolf wolves|thief thieves|shelf shelves|half halves|loaf loaves|calf calves|gentleman gentlemen|brother brethren
good better best|bad worse worst|far farther farthest|big bigger biggest|old older oldest|young younger youngest
high higher highest|large larger largest|great greater greatest|small smaller smallest|long longer longest
strong stronger strongest|early earlier earliest|close closer closest|fast faster fastest|deep deeper deepest
arise arose arisen|awake awoke awoken|bear bore borne|beat beaten|become became|begin began begun|behold beheld
bend bent|bid bade|bind bound|bite bitten|bleed bled|blow blew blown|break broke broken|breed bred|bring brought
build built|burn burnt|buy bought|catch caught|choose chose chosen|cling clung|come came|creep crept|deal dealt
die died dying|dig dug|draw drew drawn|dream dreamt|drink drank drunk|drive drove driven|dwell dwelt|eat ate eaten
fall fell fallen|feed fed|feel felt|fight fought|find found|flee fled|fling flung|fly flew flown|forbid forbade forbidden
forget forgot forgotten|forgive forgave forgiven|forsake forsook forsaken|freeze froze frozen|get got gotten
give gave given|go went gone goes|grow grew grown|hang hung|hear heard|hide hid hidden|hold held|keep kept|kneel knelt
know knew known|lay laid|lead led|lean leant|leap leapt|learn learnt|leave left|lend lent|lie lain lying|light lit
lose lost|make made|mean meant|meet met|mistake mistook mistaken|overcome overcame|pay paid|ride rode ridden
ring rang rung|rise risen|run ran|say said saith|see saw seen|seek sought|sell sold|send sent|shake shook shaken
shine shone|shoot shot|show shown|shrink shrank shrunk|sing sang sung|sink sank sunk|sit sat|slay slew slain|sleep slept
slide slid|smell smelt|speak spoke spoken|speed sped|spend spent|spill spilt|spin spun|spit spat|spring sprang sprung
stand stood|steal stole stolen|stick stuck|sting stung|stink stank|stride strode|strike struck stricken|strive strove striven
swear swore sworn|sweep swept|swell swollen|swim swam swum|swing swung|take took taken|teach taught|tear tore torn
tell told|think thought|throw threw thrown|tread trod trodden|understand understood|undertake undertook undertaken
wake woke woken|wear wore worn|weave wove woven|weep wept|win won|withdraw withdrew withdrawn|write wrote written
gray grey|center centre centres|meter metre metres|theater theatre theatres|defense defence|offense offence offences
license licence licences|program programme programmes|color colour colours coloured|honor honour honours honoured
honorable honourable|labor labour|favor favour favours|favorite favourite|neighbor neighbour neighbours
behavior behaviour|humor humour|harbor harbour|rumor rumour rumours|flavor flavour|armor armour
realize realise realised|recognize recognise recognised|organize organise organised organisation organisations
`

var irregularEnglish = sync.OnceValue(func() map[string]string {
	lemmas := make(map[string]string, 512)
	for group := range strings.FieldsFuncSeq(irregularForms, func(r rune) bool { return r == '|' || r == '\n' }) {
		forms := strings.Fields(group)
		for _, form := range forms[1:] {
			lemmas[form] = forms[0]
		}
	}
	return lemmas
})
