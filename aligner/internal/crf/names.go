package crf

// The features of a bead. Model files know them by name, so a name keeps its meaning.
const (
	documentStrength = iota
	documentSpread
	documentChinese
	unpaired
	unpairedPrior
	unpairedLength
	unpairedBare
	unpairedLetters
	unpairedMissCosts
	unpairedParagraph
	unpairedQuote
	unpairedShort
	typePrior
	extraSentences
	manyToMany
	lengthMismatch
	lengthLogRatio
	totalLength
	bothOpenQuote
	casesDiffer
	closingQuotesDiffer
	paragraphsMeet
	bareEndDiffers
	pauseEndDiffers
	bracketStatesDiffer
	bothCloseQuote
	quoteStatesDiffer
	paragraphOnOneSide
	mergesInBracket
	mergesShortened
	mergesColon
	mergesBare
	mergesClosedQuote
	mergesInQuote
	mergesParagraph
	mergesSpeakers
	narrationOnOneSide
	clauseCountsDiffer
	quoteCountsDiffer
	strayWorst
	strayExcess
	strayTotal
	strayInside
	weakestSupport
	mergedSupport
	mergedUnsupported
	plainEvidence
	plainEvidenceByRoot
	placedEvidence
	placedEvidenceByRoot
	closeEvidence
	closeEvidenceByRoot
	missCosts
	missCostsByRoot
	wordCountMismatch
	rootWords
	longestGap
	startGap
	endGap
	startSupport
	endSupport
	featureCount
)

// features has room up to a multiple of four, for Model.score.
type features [(featureCount + 3) / 4 * 4]float32

var featureNames = [featureCount]string{
	documentStrength:     "documentStrength",
	documentSpread:       "documentSpread",
	documentChinese:      "documentChinese",
	unpaired:             "unpaired",
	unpairedPrior:        "unpairedPrior",
	unpairedLength:       "unpairedLength",
	unpairedBare:         "unpairedBare",
	unpairedLetters:      "unpairedLetters",
	unpairedMissCosts:    "unpairedMissCosts",
	unpairedParagraph:    "unpairedParagraph",
	unpairedQuote:        "unpairedQuote",
	unpairedShort:        "unpairedShort",
	typePrior:            "typePrior",
	extraSentences:       "extraSentences",
	manyToMany:           "manyToMany",
	lengthMismatch:       "lengthMismatch",
	lengthLogRatio:       "lengthLogRatio",
	totalLength:          "totalLength",
	bothOpenQuote:        "bothOpenQuote",
	casesDiffer:          "casesDiffer",
	closingQuotesDiffer:  "closingQuotesDiffer",
	paragraphsMeet:       "paragraphsMeet",
	bareEndDiffers:       "bareEndDiffers",
	pauseEndDiffers:      "pauseEndDiffers",
	bracketStatesDiffer:  "bracketStatesDiffer",
	bothCloseQuote:       "bothCloseQuote",
	quoteStatesDiffer:    "quoteStatesDiffer",
	paragraphOnOneSide:   "paragraphOnOneSide",
	mergesInBracket:      "mergesInBracket",
	mergesShortened:      "mergesShortened",
	mergesColon:          "mergesColon",
	mergesBare:           "mergesBare",
	mergesClosedQuote:    "mergesClosedQuote",
	mergesInQuote:        "mergesInQuote",
	mergesParagraph:      "mergesParagraph",
	mergesSpeakers:       "mergesSpeakers",
	narrationOnOneSide:   "narrationOnOneSide",
	clauseCountsDiffer:   "clauseCountsDiffer",
	quoteCountsDiffer:    "quoteCountsDiffer",
	strayWorst:           "strayWorst",
	strayExcess:          "strayExcess",
	strayTotal:           "strayTotal",
	strayInside:          "strayInside",
	weakestSupport:       "weakestSupport",
	mergedSupport:        "mergedSupport",
	mergedUnsupported:    "mergedUnsupported",
	plainEvidence:        "plainEvidence",
	plainEvidenceByRoot:  "plainEvidenceByRoot",
	placedEvidence:       "placedEvidence",
	placedEvidenceByRoot: "placedEvidenceByRoot",
	closeEvidence:        "closeEvidence",
	closeEvidenceByRoot:  "closeEvidenceByRoot",
	missCosts:            "missCosts",
	missCostsByRoot:      "missCostsByRoot",
	wordCountMismatch:    "wordCountMismatch",
	rootWords:            "rootWords",
	longestGap:           "longestGap",
	startGap:             "startGap",
	endGap:               "endGap",
	startSupport:         "startSupport",
	endSupport:           "endSupport",
}
