package crf

// The features of a bead. Model files know them by name, so a name keeps its meaning.
const (
	documentStrength = iota
	documentSpread
	documentChinese
	evidenceByStrength
	placedEvidenceByRoot
	unpairedByStrength
	unpaired
	manyToManyBySpread
	manyToMany
	extraBySpread
	extraSentences
	lengthBySpread
	lengthLogRatio
	unpairedPrior
	unpairedLength
	unpairedBare
	unpairedLetters
	unpairedMissCosts
	unpairedParagraph
	unpairedQuote
	unpairedShort
	typePrior
	lengthMismatch
	oneToOne
	extraSources
	lengthFarOut
	totalLength
	openingQuotesDiffer
	bothOpenQuote
	casesDiffer
	chineseOpensOnly
	endingsDiffer
	closingQuotesDiffer
	paragraphsMeet
	questionsDiffer
	exclamationsDiffer
	bareEndDiffers
	pauseEndDiffers
	bothMarked
	chineseClosesOnly
	chineseMarkedOnly
	bracketStatesDiffer
	bothCloseQuote
	quoteStatesDiffer
	paragraphOnOneSide
	mergesShort
	mergesInBracket
	mergesShortened
	mergesColon
	mergesPause
	mergesBare
	mergesMarked
	mergesClosedQuote
	mergesOpeningQuote
	mergesInQuote
	mergesLowerStart
	mergesParagraph
	clauseCountsDiffer
	quoteCountsDiffer
	strayWorst
	strayExcess
	strayTotal
	cheapestCut
	strayInside
	weakestSupport
	mergedSupport
	mergedUnsupported
	plainEvidence
	plainEvidenceByRoot
	placedEvidence
	closeEvidence
	closeEvidenceByRoot
	pairEvidence
	pairEvidenceByRoot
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
	evidenceByStrength:   "evidenceByStrength",
	placedEvidenceByRoot: "placedEvidenceByRoot",
	unpairedByStrength:   "unpairedByStrength",
	unpaired:             "unpaired",
	manyToManyBySpread:   "manyToManyBySpread",
	manyToMany:           "manyToMany",
	extraBySpread:        "extraBySpread",
	extraSentences:       "extraSentences",
	lengthBySpread:       "lengthBySpread",
	lengthLogRatio:       "lengthLogRatio",
	unpairedPrior:        "unpairedPrior",
	unpairedLength:       "unpairedLength",
	unpairedBare:         "unpairedBare",
	unpairedLetters:      "unpairedLetters",
	unpairedMissCosts:    "unpairedMissCosts",
	unpairedParagraph:    "unpairedParagraph",
	unpairedQuote:        "unpairedQuote",
	unpairedShort:        "unpairedShort",
	typePrior:            "typePrior",
	lengthMismatch:       "lengthMismatch",
	oneToOne:             "oneToOne",
	extraSources:         "extraSources",
	lengthFarOut:         "lengthFarOut",
	totalLength:          "totalLength",
	openingQuotesDiffer:  "openingQuotesDiffer",
	bothOpenQuote:        "bothOpenQuote",
	casesDiffer:          "casesDiffer",
	chineseOpensOnly:     "chineseOpensOnly",
	endingsDiffer:        "endingsDiffer",
	closingQuotesDiffer:  "closingQuotesDiffer",
	paragraphsMeet:       "paragraphsMeet",
	questionsDiffer:      "questionsDiffer",
	exclamationsDiffer:   "exclamationsDiffer",
	bareEndDiffers:       "bareEndDiffers",
	pauseEndDiffers:      "pauseEndDiffers",
	bothMarked:           "bothMarked",
	chineseClosesOnly:    "chineseClosesOnly",
	chineseMarkedOnly:    "chineseMarkedOnly",
	bracketStatesDiffer:  "bracketStatesDiffer",
	bothCloseQuote:       "bothCloseQuote",
	quoteStatesDiffer:    "quoteStatesDiffer",
	paragraphOnOneSide:   "paragraphOnOneSide",
	mergesShort:          "mergesShort",
	mergesInBracket:      "mergesInBracket",
	mergesShortened:      "mergesShortened",
	mergesColon:          "mergesColon",
	mergesPause:          "mergesPause",
	mergesBare:           "mergesBare",
	mergesMarked:         "mergesMarked",
	mergesClosedQuote:    "mergesClosedQuote",
	mergesOpeningQuote:   "mergesOpeningQuote",
	mergesInQuote:        "mergesInQuote",
	mergesLowerStart:     "mergesLowerStart",
	mergesParagraph:      "mergesParagraph",
	clauseCountsDiffer:   "clauseCountsDiffer",
	quoteCountsDiffer:    "quoteCountsDiffer",
	strayWorst:           "strayWorst",
	strayExcess:          "strayExcess",
	strayTotal:           "strayTotal",
	cheapestCut:          "cheapestCut",
	strayInside:          "strayInside",
	weakestSupport:       "weakestSupport",
	mergedSupport:        "mergedSupport",
	mergedUnsupported:    "mergedUnsupported",
	plainEvidence:        "plainEvidence",
	plainEvidenceByRoot:  "plainEvidenceByRoot",
	placedEvidence:       "placedEvidence",
	closeEvidence:        "closeEvidence",
	closeEvidenceByRoot:  "closeEvidenceByRoot",
	pairEvidence:         "pairEvidence",
	pairEvidenceByRoot:   "pairEvidenceByRoot",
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
