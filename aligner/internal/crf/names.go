package crf

// The features of a bead. Model files know them by name, so a name keeps its meaning.
const (
	documentStrength = iota
	documentSpread
	documentChinese
	unpaired
	unpairedPrior
	unpairedLength
	unpairedClaims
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
	oneToOne
	extraSources
	lengthLogRatio
	lengthFarOut
	totalLength
	cheapestCut
	mergedSupport
	mergedUnsupported
	startSupport
	endSupport
	weakestSupport
	plainEvidence
	plainEvidenceByRoot
	placedEvidence
	placedEvidenceByRoot
	closeEvidence
	closeEvidenceByRoot
	missCosts
	missCostsByRoot
	rootWords
	pairEvidence
	pairEvidenceByRoot
	openingQuotesDiffer
	bothOpenQuote
	casesDiffer
	endingsDiffer
	closingQuotesDiffer
	paragraphsMeet
	questionsDiffer
	exclamationsDiffer
	bareEndDiffers
	pauseEndDiffers
	bothMarked
	bothCloseQuote
	quoteStatesDiffer
	paragraphOnOneSide
	mergesShort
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
	claimsKept
	claimsLeaked
	claimsCut
	claimsCutRoot
	weakestClaim
	cheapestClaimCut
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
	unpairedClaims:       "unpairedClaims",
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
	oneToOne:             "oneToOne",
	extraSources:         "extraSources",
	lengthLogRatio:       "lengthLogRatio",
	lengthFarOut:         "lengthFarOut",
	totalLength:          "totalLength",
	cheapestCut:          "cheapestCut",
	mergedSupport:        "mergedSupport",
	mergedUnsupported:    "mergedUnsupported",
	startSupport:         "startSupport",
	endSupport:           "endSupport",
	weakestSupport:       "weakestSupport",
	plainEvidence:        "plainEvidence",
	plainEvidenceByRoot:  "plainEvidenceByRoot",
	placedEvidence:       "placedEvidence",
	placedEvidenceByRoot: "placedEvidenceByRoot",
	closeEvidence:        "closeEvidence",
	closeEvidenceByRoot:  "closeEvidenceByRoot",
	missCosts:            "missCosts",
	missCostsByRoot:      "missCostsByRoot",
	rootWords:            "rootWords",
	pairEvidence:         "pairEvidence",
	pairEvidenceByRoot:   "pairEvidenceByRoot",
	openingQuotesDiffer:  "openingQuotesDiffer",
	bothOpenQuote:        "bothOpenQuote",
	casesDiffer:          "casesDiffer",
	endingsDiffer:        "endingsDiffer",
	closingQuotesDiffer:  "closingQuotesDiffer",
	paragraphsMeet:       "paragraphsMeet",
	questionsDiffer:      "questionsDiffer",
	exclamationsDiffer:   "exclamationsDiffer",
	bareEndDiffers:       "bareEndDiffers",
	pauseEndDiffers:      "pauseEndDiffers",
	bothMarked:           "bothMarked",
	bothCloseQuote:       "bothCloseQuote",
	quoteStatesDiffer:    "quoteStatesDiffer",
	paragraphOnOneSide:   "paragraphOnOneSide",
	mergesShort:          "mergesShort",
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
	claimsKept:           "claimsKept",
	claimsLeaked:         "claimsLeaked",
	claimsCut:            "claimsCut",
	claimsCutRoot:        "claimsCutRoot",
	weakestClaim:         "weakestClaim",
	cheapestClaimCut:     "cheapestClaimCut",
}
