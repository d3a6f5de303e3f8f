package simulate_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

// table returns a table function of the time, with rows 1 apart.
func table(rows int, value func(row int) float64, more string) string {
	var times, values []string
	for row := range rows {
		times = append(times, fmt.Sprint(row))
		values = append(values, fmt.Sprint(value(row)))
	}
	return "tfun([" + strings.Join(times, ",") + "],[" + strings.Join(values, ",") + "],time" + more + ")"
}

// made is the outcome in which a rate law makes P from nothing.
func made(name, rate string, until, integral float64) outcome {
	return outcome{name: name, scheme: "P = 0; f() = " + rate + "; 0 -> P @ f()", time: until, want: ends{"P": integral}}
}

// clocked is made for a rate that reads C, a species whose amount is the time.
func clocked(name, rate string, until, integral float64) outcome {
	o := made(name+" by a clock", rate, until, integral)
	o.scheme += "; 0 -> C @ 1"
	return o
}

// madeInKappa is made for the functions that BNGL lacks.
func madeInKappa(name, rate string, until, integral float64) outcome {
	return outcome{name: name, scheme: "%agent: P()\n%agent: C()\n%obs: 'P' |P()|\n. -> C() @ 1\n. -> P() @ " + rate + "\n", time: until, want: ends{"P": integral}}
}

func TestNoPulseIsMissed(t *testing.T) {
	root := math.Sqrt(math.Pi)
	spike := func(row int) float64 { return float64(row/777 - row/778) }
	checkOutcomes(t, []outcome{
		made("Gaussian", "exp(-(((t-437.3)/0.01)^2))", 1000, 0.01*root),
		made("Gaussian as a product", "exp(-(t-437.3)*(t-437.3)*1e4)", 1000, 0.01*root),
		made("Gaussian multiplied out", "exp(-(t*t-2*437.3*t+437.3^2)*25)", 1000, 0.2*root),
		made("Gaussian as a power", "2^(-(((t-437.3)/0.01)^2))", 1000, 0.01*root/math.Sqrt(math.Ln2)),
		made("Gaussian on a baseline", "1e-3+exp(-(((t-437.3)/0.1)^2))", 1000, 1+0.1*root),
		made("Gaussian late and narrow", "exp(-(((t-7.7e6)/1e-3)^2))", 1e7, 1e-3*root),
		made("Gaussian early in a long run", "exp(-(((t-1)/0.01)^2))", 1e15, 0.01*root),
		made("Gaussian that is faint", "1e-30*exp(-(((t-437.3)/0.01)^2))", 1000, 1e-32*root),
		made("Lorentzian", "1/(1+((t-437.3)/1e-3)^2)", 1000, 1e-3*(math.Atan(562700)+math.Atan(437300))),
		made("Lorentzian as a power", "(1+((t-437.3)/1e-3)^2)^(-2)", 1000, 1e-3*math.Pi/2),
		made("hyperbolic secant", "1/cosh((t-437.3)*100)", 1000, math.Pi/100),
		made("two-sided exponential", "exp(-abs(t-437.3)*100)", 1000, 0.02),
		made("triangle", "max(0,1-abs(t-437.3)*100)", 1000, 0.01),
		made("parabola", "max(0,1-((t-437.3)*100)^2)", 1000, 0.04/3),
		made("box", "if(t>437.3&&t<437.301,1,0)", 1000, 1e-3),
		made("box as a product", "if((t-437.3)*(437.301-t)>0,1,0)", 1000, 1e-3),
		made("box multiplied out", "if(t*t-874.7*t+437.3*437.4<0,1,0)", 1000, 0.1),
		made("box at the start", "if(t<1e-9,1e9,0)", 1e9, 1),
		made("box late and narrow", "if(t>=1e9&&t<=1e9+0.125,8,0)", 2e9, 1),
		made("difference of tanh", "tanh((t-437.3)*1e3)-tanh((t-437.4)*1e3)", 1000, 0.2),
		made("difference of atan", "atan((t-500)*1e6)-atan((t-500.1)*1e6)", 1000.1, 0.1*math.Pi),
		made("difference of logistics", "1/(1+exp(-(t-437.3)*1e3))-1/(1+exp(-(t-437.4)*1e3))", 1000, 0.1),
		made("product of logistics", "1/(1+exp(-(t-437.3)*1e3))/(1+exp((t-437.4)*1e3))", 1000, 0.1),
		made("difference of smooth signs", "(t-500)/sqrt((t-500)^2+1e-8)-(t-500.1)/sqrt((t-500.1)^2+1e-8)", 1000, 0.2),
		made("difference of smooth ramps", "sqrt((t-499.9)^2+1e-8)-2*sqrt((t-500)^2+1e-8)+sqrt((t-500.1)^2+1e-8)", 1000, 0.02),
		made("difference of Hill functions", "1/(1+(t/441)^100)-1/(1+(t/440)^100)", 1e4, math.Pi/100/math.Sin(math.Pi/100)),
		made("Hill function that overflows", "t^200/(t^200+2^200)", 30, 30-2*math.Pi/200/math.Sin(math.Pi/200)),
		made("gamma", "if(t>400,(t-400)*exp(-(t-400)*50),0)", 1000, 1./2500),
		made("sine to a power", "sin(t)^1000", 10*math.Pi, 10*math.Pi*poisson(500, 500)*poisson(500, 500)/poisson(1000, 1000)),
		made("von Mises", "exp(1e4*(cos(t)-1))", 20*math.Pi, 10*math.Sqrt(2*math.Pi/1e4)*(1+1/8e4)),
		made("crests of a sine", "if(sin(t)>0.999999,1,0)", 40*math.Pi, 40*math.Acos(0.999999)),
		made("rectified sine", "abs(sin(t))", 100*math.Pi, 200),
		made("table with one spike", table(1000, spike, ""), 999, 1),
		made("table that zigzags", table(1000, func(row int) float64 { return float64(row % 2) }, ""), 999, 499.5),
		made("singular at the start", "1/sqrt(t+1e-30)", 4, 4),
		made("root of the time", "sqrt(t)", 9, 18),
		made("root after a delay", "if(t>5,sqrt(t-5),0)", 14, 18),
		made("semicircle", "sqrt(max(0,1-(t-5)^2))", 14, math.Pi/2),
		made("steep from nothing", "t^30", 2, math.Pow(2, 31)/31),
		made("staircase", "rint(t)", 100, 5000),
		made("an instant", "if(t==5,1e6,1)", 10, 10),
		made("all but the first instant", "if(t==0,0,1)", 10, 10),
		made("box by a gamma", "if(t*exp(-t/400)>400*exp(-1)*(1-1e-6),1,0)", 1000, 800*math.Sqrt(2e-6)),
		made("ramp by sqrt of square", "sqrt((t-499.9)^2)-2*sqrt((t-500)^2)+sqrt((t-500.1)^2)", 1000, 0.02),
		made("step table", table(50, func(r int) float64 { return float64(r % 2) }, `,method=>"step"`), 49, 24),
		made("switch at the end", "if(t>=10,1e9,1)", 10, 10),
		made("two switches a digit apart", "if(t>0.3,1,0)+if(t>0.1*3,1,0)", 1.3, 2),
		made("both sides of one edge", "if(t<5,1,0)+if(t>5,1,0)+if(t==5,1e9,0)", 10, 10),
		madeInKappa("mod of a tenth", "(([T] [mod] 0.1) < 0.05) [?] 2 [:] 0", 100, 100),
		madeInKappa("daily dose", "(([T] [mod] 24.0) < 0.01) [?] 100 [:] 0", 2400, 100),
		madeInKappa("sawtooth", "[T] [mod] 0.3", 30, 4.5),
		madeInKappa("recurring Gaussian", "[exp](0 - ((([T] [mod] 24.0) - 12) / 0.01)^2)", 240, 0.1*root),
		madeInKappa("whole part", "[int]([T] - 3.5) + 3", 7, 21),
		madeInKappa("daily dose by a clock", "((|C()| [mod] 24.0) < 0.01) [?] 100 [:] 0", 2400, 100),
		clocked("Gaussian", "exp(-(((C-437.3)/0.01)^2))", 1000, 0.01*root),
		clocked("Lorentzian", "1/(1+((C-437.3)/1e-2)^2)", 1000, 1e-2*(math.Atan(56270)+math.Atan(43730))),
		clocked("box", "if(C>437.3&&C<437.31,1,0)", 1000, 0.01),
		clocked("triangle", "max(0,1-abs(C-437.3)*100)", 1000, 0.01),
		clocked("difference of tanh", "tanh((C-437.3)*1e3)-tanh((C-437.4)*1e3)", 1000, 0.2),
		clocked("staircase", "rint(C)", 100, 5000),
		{name: "table of an amount", scheme: "0 -> C @ 1; f() = tfun([0,400,400.1,400.2,1000],[0,0,10,0,0],C); 0 -> P @ f()", time: 1000, want: ends{"P": 1}},
		{name: "band of a decaying amount", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ exp(-(((ln(A)+20)/0.01)^2))", time: 100, want: ends{"P": 0.01 * math.Sqrt(math.Pi)}},
		{name: "band of a tiny amount", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ A*1e-20/(A+1e-20)^2", time: 200, want: ends{"P": 1}},
		{name: "pulse that clears", scheme: "A = 1; A -> 0 @ 1e3*exp(-(((t-437.3)/0.01)^2))", time: 1000, want: ends{"A": math.Exp(-10 * root)}},
		{name: "pulse that has been cleared", scheme: "0 -> A @ if(t>10&&t<10.01,100,0); A -> 0 @ 1", time: 60, want: ends{"A": 100 * math.Expm1(0.01) * math.Exp(-50)}},
		{name: "forced and stiff", scheme: "0 -> A @ 1e9*(1+sin(t)); A -> 0 @ 1e9", time: 100, want: ends{"A": 1 + math.Sin(100)}},
	})
}

func TestSwitchesOnAmounts(t *testing.T) {
	checkOutcomes(t, []outcome{
		{name: "threshold", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ if(A>0.1,1,0)", time: 10, want: ends{"P": math.Ln10}},
		{name: "tiny threshold", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ if(A>1e-30,1,0)", time: 100, want: ends{"P": 30 * math.Ln10}, also: crossed},
		{name: "tiny threshold downstream", scheme: "A = 1; B = 1; A -> B @ 1; B -> 0 @ 2; 0 -> P @ if(B>1e-30,1,0)", time: 100, want: ends{"P": 30 * math.Ln10}},
		{name: "tiny threshold from below", scheme: "S0 = 1e0;" + chain(2, "1e-15") + "; 0 -> P @ if(S2>2e-30,1,0)", time: 10, want: ends{"P": 8}},
		{name: "while any is left", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ if(A>0,1,0)", time: 100, want: ends{"P": 100}},
		{name: "once any is made", scheme: "0 -> A @ 1; 0 -> P @ if(A>0,1,0)", time: 10, want: ends{"P": 10}},
		{name: "a peak that just passes", scheme: "0 -> A @ 2-2*t; 0 -> P @ if(A>0.9999,1,0)", time: 2, want: ends{"P": 0.02}, within: 1e-5},
		{name: "a threshold that is only approached", scheme: "0 -> A @ 1; A -> 0 @ 1; 0 -> P @ if(A>1.000001,1,0)", time: 1000, want: ends{"P": 0}, also: beside},
		{name: "equal amounts", scheme: "A = 1; B = 1; A -> 0 @ 1; B -> 0 @ 1; 0 -> P @ max(A,B)", time: 10, want: ends{"P": 1 - math.Exp(-10)}},
		{name: "least and most", scheme: "A = 1; A -> B @ 1; 0 -> P @ min(A,B); 0 -> Q @ abs(A-B)", time: 30, want: ends{"P": math.Ln2, "Q": 30 - 2*math.Ln2}},
		{name: "rounded amount", scheme: "A = 3; A -> 0 @ 1; 0 -> P @ rint(A)", time: 10, want: ends{"P": math.Log(27 / (2.5 * 1.5 * 0.5))}},
		{name: "thermostat", scheme: "0 -> A @ if(A<1,2,0); A -> P @ 1", time: 100, want: ends{"A": 1, "P": 99 + math.Ln2 - 0}, also: beside},
		{name: "thermostat at rest", scheme: "0 -> A @ if(A<1,2,0); A -> 0 @ 1", want: ends{"A": 1}},
		{name: "thermostat in molar", scheme: "0 -> A @ if(A<=1e-12,2e-12,0); A -> 0 @ 1", time: 100, want: ends{"A": 1e-12}},
		{name: "thermostat that starts on its edge", scheme: "A = 1; 0 -> A @ if(A<1,2,0); A -> P @ 1", time: 100, want: ends{"P": 100}},
		{name: "thermostat and its meter", scheme: "A = 1; f() = if(A<1,2,0); 0 -> A @ f(); 0 -> P @ f(); A -> 0 @ 1", time: 100, want: ends{"P": 100}},
		{name: "thermostat with two conditions", scheme: "A = 0; 0 -> A @ if(A<1,1,0); 0 -> B @ if(A>=1,1,0); A -> 0 @ 0.5", time: 100, want: ends{"A": 1, "B": 50 - math.Ln2}},
		{name: "thermostat that is overwhelmed", scheme: "A = 1; 0 -> A @ if(A<1,2,0); 0 -> A @ 0-t/10", time: 22, want: ends{"A": 0.8}},
		{name: "thermostat that follows a sine", scheme: "A = 2; 0 -> A @ if(A<2+sin(t),5,0); A -> 0 @ 1", time: 50, want: ends{"A": 2 + math.Sin(50)}, also: beside},
		{name: "thermostat that follows a ramp from nothing", scheme: "0 -> A @ if(A>=t,0.5,1.5); A -> 0 @ 2", time: 0.2, want: ends{"A": 0.2}},
		{name: "two thermostats", scheme: "0 -> A @ if(A<1,5,0); A -> B @ if(B<2,3,0); B -> 0 @ 1", time: 100, want: ends{"A": 1, "B": 2}, also: crossed},
		{name: "sliding on a rounded amount", scheme: "0 -> A @ 2.3-rint(A)", time: 100, want: ends{"A": 2.5}},
		{name: "sliding on equal amounts", scheme: "A = 3; B = 1; A -> B @ if(A>B,1,0); B -> A @ if(B>A,1,0); A -> 0 @ 0.1; 0 -> B @ 0.1", want: ends{"A": 1, "B": 1}},
		{name: "sliding at zero", scheme: "A = 1; 0 -> A @ if(A>0,-1,1)", time: 10, want: ends{"A": 0}, within: 1e-6},
		{name: "relay oscillator", scheme: "X = 1; 0 -> X @ V; 0 -> V @ if(X>0,-1,1)", time: 40*math.Sqrt2 + 1, want: ends{"X": 0.5, "V": -1}},
		{name: "relay through a lag", scheme: "0 -> A @ if(B<1,2,0); A -> B @ 1; B -> 0 @ 1", time: 15, want: ends{"B": 1}, within: 1e-3},
		{name: "relay through a lag at rest", scheme: "0 -> A @ if(B<1,2,0); A -> B @ 1; B -> 0 @ 1", time: 100, want: ends{"B": 1}, within: 1e-5},
		{name: "latch", scheme: "0 -> A @ 1; 0 -> L @ if(A>5||L>0,1,0); A -> 0 @ if(L>0,10,0)", time: 10, want: ends{"L": 5}},
	})
}

func TestRunningDry(t *testing.T) {
	checkOutcomes(t, []outcome{
		{name: "saturated", scheme: "A = 100; A -> P @ 10/(1e-7+A)", time: 1e4, want: ends{"A": 0, "P": 100}, within: 1e-200, also: crossed},
		{name: "saturated to 1e-15", scheme: "A = 100; A -> P @ 10/(1e-15+A)", time: 1e4, want: ends{"A": 0, "P": 100}, within: 1e-200},
		{name: "saturated with inflow", scheme: "A = 100; 0 -> A @ 5; A -> 0 @ 10/(1e-9+A)", time: 1e4, want: ends{"A": 1e-9}},
		{name: "saturated as a law", scheme: "A = 100; 0 -> A @ 0-10*A/(1e-7+A)", time: 1e4, want: ends{"A": 0}, within: 1e-12, also: beside},
		{name: "zero order with a guard", scheme: "A = 10; A -> P @ if(A>0,1/A,0)", time: 20, want: ends{"A": 0, "P": 10}, within: 1e-6},
		{name: "total rate", scheme: "A = 10; A -> P @ 1 TotalRate", time: 20, want: ends{"A": 0, "P": 10}, within: 1e-6},
		{name: "total rate at rest", scheme: "A = 10; A -> P @ 1 TotalRate", want: ends{"A": 0, "P": 10}, within: 1e-6},
		{name: "total rate with inflow", scheme: "A = 10; 0 -> A @ 0.5; A -> P @ 1 TotalRate", time: 100, want: ends{"A": 0, "P": 60}, within: 1e-5, also: beside},
		{name: "total rate from nothing", scheme: "A = 0; 0 -> A @ 0.5; A -> P @ 1 TotalRate", time: 100, want: ends{"A": 0, "P": 50}, within: 1e-5},
		{name: "total rate that is outrun", scheme: "A = 0; 0 -> A @ t/10; A -> P @ 1 TotalRate", time: 20, want: ends{"A": 5, "P": 15}},
		{name: "total rate with waning inflow", scheme: "A = 0; S = 10; S -> A @ 1; A -> P @ 1 TotalRate", time: 100, want: ends{"P": 10}},
		{name: "total rate of a pair", scheme: "A = 10; B = 4; A + B -> P @ 1 TotalRate", time: 20, want: ends{"A": 6, "P": 4}},
		{name: "total rate then refilled", scheme: "A = 1; 0 -> A @ if(t>10,2,0); A -> P @ 1 TotalRate", time: 20, want: ends{"A": 10}},
		{name: "total rate in a chain", scheme: "A = 10; A -> B @ 1 TotalRate; B -> C @ 2 TotalRate; C -> D @ 0.5 TotalRate", time: 15, want: ends{"D": 7.5}},
		{name: "total rates that compete", scheme: "0 -> A @ 1; A -> B @ 1 TotalRate; A -> C @ 3 TotalRate", time: 100, want: ends{"B": 25}},
		{name: "total rate in molar", scheme: "A = 1e-9; 0 -> A @ 0.5e-10; A -> P @ 1e-10 TotalRate", time: 100, want: ends{"P": 6e-9}},
		{name: "Hill law below one", scheme: "S = 10; S -> P @ Hill(1,2,0.5)", time: 100, want: ends{"P": 10}},
		{name: "square root", scheme: "A = 4; A -> P @ 1/sqrt(A)", time: 10, want: ends{"A": 0, "P": 4}, within: 1e-6},
		{name: "square root as a law", scheme: "A = 4; 0 -> A @ 0-sqrt(A)", time: 10, want: ends{"A": 0}, within: 1e-6},
		{name: "square root with inflow", scheme: "A = 0; 0 -> A @ 1e-3; 0 -> A @ 0-sqrt(A)", time: 10, want: ends{"A": 1e-6}},
		{name: "root of what decays", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ sqrt(A)", time: 1e4, want: ends{"P": 2}},
		{name: "root of what decays beside a difference", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ A^0.5; 0 -> Q @ 1-Q", time: 1e4, want: ends{"P": 2}},
		{name: "Hill function of what runs dry", scheme: "A = 1; A -> 0 @ 1/(1e-9+A); 0 -> P @ A^2.5; 0 -> Q @ 1-Q", time: 100, want: ends{"P": 1 / 3.5}},
		{name: "share of nothing at first", scheme: "0 -> A @ 1; 0 -> B @ 3; A -> A + P @ A/(A+B)", time: 2, want: ends{"P": 0.5}},
		{name: "share of what vanishes", scheme: "A = 1; B = 3; A -> 0 @ 1; B -> 0 @ 1; A -> A + P @ B/(A+B)", time: 1e4, want: ends{"P": 0.75}},
		{name: "Gompertz", scheme: "A = 1e-9; A -> A + A @ ln(100/A)", time: 3, want: ends{"A": 100 * math.Pow(1e-11, math.Exp(-3))}},
	})
}

func TestRateLawsOfAnySign(t *testing.T) {
	checkOutcomes(t, []outcome{
		{name: "negative inflow", scheme: "A = 1; 0 -> A @ -1", time: 3, want: ends{"A": -2}},
		{name: "negative seed", scheme: "A = -1; A -> B @ 1", time: 1, want: ends{"A": -1 / math.E}},
		{name: "harmonic", scheme: "X = 1; 0 -> X @ V; 0 -> V @ 0-X", time: 100, want: ends{"X": math.Cos(100), "V": -math.Sin(100)}},
		{name: "below zero by a little at rest", scheme: "A = 1; A -> 0 @ 1; 0 -> A @ -1e-6", want: ends{"A": -1e-6}},
		{name: "net rate of a fast equilibrium", scheme: "A = 1; f() = 1e9*(A-2*B); 0 -> B @ f(); 0 -> A @ 0-f(); B -> 0 @ 3e-3", time: 1000, want: ends{"A": 2 / (3 * math.E)}, also: crossed},
		{name: "difference of large terms", scheme: "A = 1; A -> 0 @ 1; 0 -> P @ (1e8+A)-1e8", time: 100, want: ends{"P": 1}},
		{name: "difference that is nothing", scheme: "A = 1; A -> B @ 1; 0 -> P @ A+B-1", time: 100, want: ends{"P": 0}, within: 1e-6},
		{name: "one minus an exponential", scheme: "0 -> P @ 1-exp(-1e-9*t)", time: 10, want: ends{"P": 5e-8}},
		{name: "one minus a cosine", scheme: "0 -> P @ 1-cos(t)", time: 1, want: ends{"P": 1 - math.Sin(1)}},
		{name: "what is left of a total", scheme: "A = 0; 0 -> A @ 1-A; 0 -> P @ 1-A; P -> 0 @ 2", time: 10, want: ends{"P": math.Exp(-10) - math.Exp(-20)}, within: 1e-7},
		{name: "Fehlberg", scheme: "X = 1; Y = exp(1); X -> X + X @ 2*t*ln(Y); Y -> 0 @ 2*t*ln(X)", time: 5, want: ends{"X": math.Exp(math.Sin(25))}},
	})
}

func TestWhatHasNoValueIsRefused(t *testing.T) {
	checkOutcomes(t, []outcome{
		{name: "blow-up", scheme: "A = 1; A -> A + A @ A", time: 2, refusal: `mA.* time (1|0\.99999\d)\b`, also: beside},
		{name: "just before a blow-up", scheme: "A = 1; A -> A + A @ A", time: 0.99, want: ends{"A": 100}},
		{name: "blow-up from a small seed", scheme: "A = 0; 0 -> A @ 1e-20; A -> A + A @ A", time: 2e10, refusal: `mA.* time 1\.570\d*e\+10`},
		{name: "overflow", scheme: "A = 1; A -> A + A @ 1", time: 1000, refusal: "mA.* grows without bound"},
		{name: "short of overflow", scheme: "A = 1; A -> A + A @ 1", time: 200, want: ends{"A": math.Exp(200)}},
		{name: "pole in the time", scheme: "0 -> A @ 1/(5-t)", time: 10, refusal: `time (5|4\.99999)`},
		{name: "double pole in the time", scheme: "0 -> A @ 1e-12/(5-t)^2", time: 10, refusal: `time (5|4\.99999)`},
		{name: "root of a negative time", scheme: "0 -> A @ sqrt(5-t)", time: 10, refusal: `model:\d+.*not a number at time 5`, also: beside},
		{name: "no value for a moment", scheme: "0 -> A @ sqrt((t-500)^2-1e-4)", time: 1000, refusal: `not a number at time 499\.99`},
		{name: "root of a negative amount", scheme: "A = 1; 0 -> A @ -1; 0 -> P @ sqrt(A)", time: 2, refusal: `model:\d+.*not a number at time 1`},
		{name: "no value from the start", scheme: "A = 1; A -> A + A @ 1; 0 -> P @ sqrt(1-A)", time: 2, refusal: "not a number"},
		{name: "logarithm of nothing", scheme: "A = 0; 0 -> P @ ln(A)", time: 2, refusal: `model:\d+.*-Inf at time 0`},
		{name: "constant that is no number", scheme: "z := 0; A = 1; A -> 0 @ z/z", time: 2, refusal: `model:\d+.*not a number`},
		{name: "such a constant that never acts", scheme: "z := 0; A = 1; A -> 0 @ 1; B -> A @ z/z", time: 1, want: ends{"A": 1 / math.E}},
		{name: "condition that is no number", scheme: "A = 1; 0 -> P @ if(A>2,sqrt(A-2),1)", time: 1, want: ends{"P": 1}},
	})
}
