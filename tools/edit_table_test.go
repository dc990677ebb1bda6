package tools_test

func init() {
	expect("free_darts", "free_darts(2)", outcomes{others: gains(2, 2, 2, 2).area(0).anyFronts()})
}
