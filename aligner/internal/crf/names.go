package crf

// The features of a bead. Model files know them by name, so a name keeps its meaning.
const (
	documentStrength = iota
	documentSpread
	documentChinese
	unpaired
	unpairedPrior
	typePrior
	extraSentences
	manyToMany
	paired
	extraPrior
	extraSquared
	unpairedAtEdge
	totalLength
	rootWords
	mergedLength
	lengthScale
	relativeLength
	unpairedLength
	unpairedShort
	lengthMismatch
	lengthLogRatio
	wordCountMismatch
	lengthDeviation
	lengthGaussian
	mergedShort
	mergedShortLast
	unpairedRelativeLength
	unpairedBare
	unpairedLetters
	unpairedParagraph
	unpairedQuote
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
	endingsAgree
	mergeHabit
	mergesLower
	mergesQuestion
	mergesExclamation
	mergesTrailing
	speechStartDiffers
	questionEndDiffers
	unpairedRepeated
	mergesRepeated
	unpairedMissCosts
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
	longestGap
	startGap
	endGap
	startSupport
	endSupport
	pairEvidence
	pairEvidenceByRoot
	linksKept
	linksLost
	linksLostRoot
	unpairedLinks
	unpairedDeficit
	deficit
	cutLinks
	cutSureLinks
	mergedLinksLost
	featureCount
)

// features has room up to a multiple of four, for features.dot.
type features [(featureCount + 3) / 4 * 4]float32

// kind is the field of aligner.Evidence that a feature counts towards.
type kind uint8

const (
	byShape kind = iota
	byLength
	byPunctuation
	byWords
	kinds
)

type featureInfo struct {
	name string
	kind kind
}

var featureTable = [featureCount]featureInfo{
	documentStrength:       {"documentStrength", byShape},
	documentSpread:         {"documentSpread", byShape},
	documentChinese:        {"documentChinese", byShape},
	unpaired:               {"unpaired", byShape},
	unpairedPrior:          {"unpairedPrior", byShape},
	typePrior:              {"typePrior", byShape},
	extraSentences:         {"extraSentences", byShape},
	manyToMany:             {"manyToMany", byShape},
	paired:                 {"paired", byShape},
	extraPrior:             {"extraPrior", byShape},
	extraSquared:           {"extraSquared", byShape},
	unpairedAtEdge:         {"unpairedAtEdge", byShape},
	totalLength:            {"totalLength", byShape},
	rootWords:              {"rootWords", byShape},
	mergedLength:           {"mergedLength", byShape},
	lengthScale:            {"lengthScale", byShape},
	relativeLength:         {"relativeLength", byShape},
	unpairedLength:         {"unpairedLength", byLength},
	unpairedShort:          {"unpairedShort", byLength},
	lengthMismatch:         {"lengthMismatch", byLength},
	lengthLogRatio:         {"lengthLogRatio", byLength},
	wordCountMismatch:      {"wordCountMismatch", byLength},
	lengthDeviation:        {"lengthDeviation", byLength},
	lengthGaussian:         {"lengthGaussian", byLength},
	mergedShort:            {"mergedShort", byLength},
	mergedShortLast:        {"mergedShortLast", byLength},
	unpairedRelativeLength: {"unpairedRelativeLength", byLength},
	unpairedBare:           {"unpairedBare", byPunctuation},
	unpairedLetters:        {"unpairedLetters", byPunctuation},
	unpairedParagraph:      {"unpairedParagraph", byPunctuation},
	unpairedQuote:          {"unpairedQuote", byPunctuation},
	bothOpenQuote:          {"bothOpenQuote", byPunctuation},
	casesDiffer:            {"casesDiffer", byPunctuation},
	closingQuotesDiffer:    {"closingQuotesDiffer", byPunctuation},
	paragraphsMeet:         {"paragraphsMeet", byPunctuation},
	bareEndDiffers:         {"bareEndDiffers", byPunctuation},
	pauseEndDiffers:        {"pauseEndDiffers", byPunctuation},
	bracketStatesDiffer:    {"bracketStatesDiffer", byPunctuation},
	bothCloseQuote:         {"bothCloseQuote", byPunctuation},
	quoteStatesDiffer:      {"quoteStatesDiffer", byPunctuation},
	paragraphOnOneSide:     {"paragraphOnOneSide", byPunctuation},
	mergesInBracket:        {"mergesInBracket", byPunctuation},
	mergesShortened:        {"mergesShortened", byPunctuation},
	mergesColon:            {"mergesColon", byPunctuation},
	mergesBare:             {"mergesBare", byPunctuation},
	mergesClosedQuote:      {"mergesClosedQuote", byPunctuation},
	mergesInQuote:          {"mergesInQuote", byPunctuation},
	mergesParagraph:        {"mergesParagraph", byPunctuation},
	mergesSpeakers:         {"mergesSpeakers", byPunctuation},
	narrationOnOneSide:     {"narrationOnOneSide", byPunctuation},
	clauseCountsDiffer:     {"clauseCountsDiffer", byPunctuation},
	quoteCountsDiffer:      {"quoteCountsDiffer", byPunctuation},
	endingsAgree:           {"endingsAgree", byPunctuation},
	mergeHabit:             {"mergeHabit", byPunctuation},
	mergesLower:            {"mergesLower", byPunctuation},
	mergesQuestion:         {"mergesQuestion", byPunctuation},
	mergesExclamation:      {"mergesExclamation", byPunctuation},
	mergesTrailing:         {"mergesTrailing", byPunctuation},
	speechStartDiffers:     {"speechStartDiffers", byPunctuation},
	questionEndDiffers:     {"questionEndDiffers", byPunctuation},
	unpairedRepeated:       {"unpairedRepeated", byPunctuation},
	mergesRepeated:         {"mergesRepeated", byPunctuation},
	unpairedMissCosts:      {"unpairedMissCosts", byWords},
	strayWorst:             {"strayWorst", byWords},
	strayExcess:            {"strayExcess", byWords},
	strayTotal:             {"strayTotal", byWords},
	strayInside:            {"strayInside", byWords},
	weakestSupport:         {"weakestSupport", byWords},
	mergedSupport:          {"mergedSupport", byWords},
	mergedUnsupported:      {"mergedUnsupported", byWords},
	plainEvidence:          {"plainEvidence", byWords},
	plainEvidenceByRoot:    {"plainEvidenceByRoot", byWords},
	placedEvidence:         {"placedEvidence", byWords},
	placedEvidenceByRoot:   {"placedEvidenceByRoot", byWords},
	closeEvidence:          {"closeEvidence", byWords},
	closeEvidenceByRoot:    {"closeEvidenceByRoot", byWords},
	missCosts:              {"missCosts", byWords},
	missCostsByRoot:        {"missCostsByRoot", byWords},
	longestGap:             {"longestGap", byWords},
	startGap:               {"startGap", byWords},
	endGap:                 {"endGap", byWords},
	startSupport:           {"startSupport", byWords},
	endSupport:             {"endSupport", byWords},
	pairEvidence:           {"pairEvidence", byWords},
	pairEvidenceByRoot:     {"pairEvidenceByRoot", byWords},
	linksKept:              {"linksKept", byWords},
	linksLost:              {"linksLost", byWords},
	linksLostRoot:          {"linksLostRoot", byWords},
	unpairedLinks:          {"unpairedLinks", byWords},
	unpairedDeficit:        {"unpairedDeficit", byWords},
	deficit:                {"deficit", byWords},
	cutLinks:               {"cutLinks", byWords},
	cutSureLinks:           {"cutSureLinks", byWords},
	mergedLinksLost:        {"mergedLinksLost", byWords},
}
