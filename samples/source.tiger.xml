<?xml version="1.0" encoding="UTF-8"?>
<corpus id="tb-source">
<body>
<s id="s1">
 <graph root="s1_505">
  <terminals>
   <t id="s1_1" word="The" pos="DT"/>
   <t id="s1_2" word="council" pos="NN"/>
   <t id="s1_3" word="will" pos="MD"/>
   <t id="s1_4" word="publish" pos="VB"/>
   <t id="s1_5" word="the" pos="DT"/>
   <t id="s1_6" word="new" pos="JJ"/>
   <t id="s1_7" word="figures" pos="NNS"/>
   <t id="s1_8" word="tomorrow" pos="RB"/>
   <t id="s1_9" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s1_500" cat="NP">
    <edge label="--" idref="s1_1"/>
    <edge label="--" idref="s1_2"/>
   </nt>
   <nt id="s1_501" cat="NP">
    <edge label="--" idref="s1_5"/>
    <edge label="--" idref="s1_6"/>
    <edge label="--" idref="s1_7"/>
   </nt>
   <nt id="s1_502" cat="ADVP">
    <edge label="--" idref="s1_8"/>
   </nt>
   <nt id="s1_503" cat="VP">
    <edge label="--" idref="s1_4"/>
    <edge label="--" idref="s1_501"/>
    <edge label="--" idref="s1_502"/>
   </nt>
   <nt id="s1_504" cat="VP">
    <edge label="--" idref="s1_3"/>
    <edge label="--" idref="s1_503"/>
   </nt>
   <nt id="s1_505" cat="S">
    <edge label="--" idref="s1_500"/>
    <edge label="--" idref="s1_504"/>
    <edge label="--" idref="s1_9"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s2">
 <graph root="s2_504">
  <terminals>
   <t id="s2_1" word="The" pos="DT"/>
   <t id="s2_2" word="old" pos="JJ"/>
   <t id="s2_3" word="dog" pos="NN"/>
   <t id="s2_4" word="sleeps" pos="VBZ"/>
   <t id="s2_5" word="under" pos="IN"/>
   <t id="s2_6" word="the" pos="DT"/>
   <t id="s2_7" word="table" pos="NN"/>
   <t id="s2_8" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s2_500" cat="NP">
    <edge label="--" idref="s2_1"/>
    <edge label="--" idref="s2_2"/>
    <edge label="--" idref="s2_3"/>
   </nt>
   <nt id="s2_501" cat="NP">
    <edge label="--" idref="s2_6"/>
    <edge label="--" idref="s2_7"/>
   </nt>
   <nt id="s2_502" cat="PP">
    <edge label="--" idref="s2_5"/>
    <edge label="--" idref="s2_501"/>
   </nt>
   <nt id="s2_503" cat="VP">
    <edge label="--" idref="s2_4"/>
    <edge label="--" idref="s2_502"/>
   </nt>
   <nt id="s2_504" cat="S">
    <edge label="--" idref="s2_500"/>
    <edge label="--" idref="s2_503"/>
    <edge label="--" idref="s2_8"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s3">
 <graph root="s3_505">
  <terminals>
   <t id="s3_1" word="The" pos="DT"/>
   <t id="s3_2" word="baker" pos="NN"/>
   <t id="s3_3" word="'s" pos="POS"/>
   <t id="s3_4" word="bicycle" pos="NN"/>
   <t id="s3_5" word="is" pos="VBZ"/>
   <t id="s3_6" word="green" pos="JJ"/>
   <t id="s3_7" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s3_500" cat="NP">
    <edge label="--" idref="s3_1"/>
    <edge label="--" idref="s3_2"/>
   </nt>
   <nt id="s3_501" cat="NP">
    <edge label="--" idref="s3_4"/>
   </nt>
   <nt id="s3_502" cat="NP">
    <edge label="--" idref="s3_500"/>
    <edge label="--" idref="s3_3"/>
    <edge label="--" idref="s3_501"/>
   </nt>
   <nt id="s3_503" cat="ADJP">
    <edge label="--" idref="s3_6"/>
   </nt>
   <nt id="s3_504" cat="VP">
    <edge label="--" idref="s3_5"/>
    <edge label="--" idref="s3_503"/>
   </nt>
   <nt id="s3_505" cat="S">
    <edge label="--" idref="s3_502"/>
    <edge label="--" idref="s3_504"/>
    <edge label="--" idref="s3_7"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s4">
 <graph root="s4_506">
  <terminals>
   <t id="s4_1" word="We" pos="PRP"/>
   <t id="s4_2" word="left" pos="VBD"/>
   <t id="s4_3" word="after" pos="IN"/>
   <t id="s4_4" word="the" pos="DT"/>
   <t id="s4_5" word="train" pos="NN"/>
   <t id="s4_6" word="arrived" pos="VBD"/>
   <t id="s4_7" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s4_500" cat="NP">
    <edge label="--" idref="s4_1"/>
   </nt>
   <nt id="s4_501" cat="NP">
    <edge label="--" idref="s4_4"/>
    <edge label="--" idref="s4_5"/>
   </nt>
   <nt id="s4_502" cat="VP">
    <edge label="--" idref="s4_6"/>
   </nt>
   <nt id="s4_503" cat="S">
    <edge label="--" idref="s4_501"/>
    <edge label="--" idref="s4_502"/>
   </nt>
   <nt id="s4_504" cat="SBAR">
    <edge label="--" idref="s4_3"/>
    <edge label="--" idref="s4_503"/>
   </nt>
   <nt id="s4_505" cat="VP">
    <edge label="--" idref="s4_2"/>
    <edge label="--" idref="s4_504"/>
   </nt>
   <nt id="s4_506" cat="S">
    <edge label="--" idref="s4_500"/>
    <edge label="--" idref="s4_505"/>
    <edge label="--" idref="s4_7"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s5">
 <graph root="s5_507">
  <terminals>
   <t id="s5_1" word="She" pos="PRP"/>
   <t id="s5_2" word="says" pos="VBZ"/>
   <t id="s5_3" word="that" pos="IN"/>
   <t id="s5_4" word="he" pos="PRP"/>
   <t id="s5_5" word="reads" pos="VBZ"/>
   <t id="s5_6" word="Dutch" pos="JJ"/>
   <t id="s5_7" word="novels" pos="NNS"/>
   <t id="s5_8" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s5_500" cat="NP">
    <edge label="--" idref="s5_1"/>
   </nt>
   <nt id="s5_501" cat="NP">
    <edge label="--" idref="s5_4"/>
   </nt>
   <nt id="s5_502" cat="NP">
    <edge label="--" idref="s5_6"/>
    <edge label="--" idref="s5_7"/>
   </nt>
   <nt id="s5_503" cat="VP">
    <edge label="--" idref="s5_5"/>
    <edge label="--" idref="s5_502"/>
   </nt>
   <nt id="s5_504" cat="S">
    <edge label="--" idref="s5_501"/>
    <edge label="--" idref="s5_503"/>
   </nt>
   <nt id="s5_505" cat="SBAR">
    <edge label="--" idref="s5_3"/>
    <edge label="--" idref="s5_504"/>
   </nt>
   <nt id="s5_506" cat="VP">
    <edge label="--" idref="s5_2"/>
    <edge label="--" idref="s5_505"/>
   </nt>
   <nt id="s5_507" cat="S">
    <edge label="--" idref="s5_500"/>
    <edge label="--" idref="s5_506"/>
    <edge label="--" idref="s5_8"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s6">
 <graph root="s6_508">
  <terminals>
   <t id="s6_1" word="I" pos="PRP"/>
   <t id="s6_2" word="have" pos="VBP"/>
   <t id="s6_3" word="met" pos="VBN"/>
   <t id="s6_4" word="a" pos="DT"/>
   <t id="s6_5" word="woman" pos="NN"/>
   <t id="s6_6" word="who" pos="WP"/>
   <t id="s6_7" word="keeps" pos="VBZ"/>
   <t id="s6_8" word="bees" pos="NNS"/>
   <t id="s6_9" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s6_500" cat="NP">
    <edge label="--" idref="s6_1"/>
   </nt>
   <nt id="s6_501" cat="NP">
    <edge label="--" idref="s6_4"/>
    <edge label="--" idref="s6_5"/>
   </nt>
   <nt id="s6_502" cat="NP">
    <edge label="--" idref="s6_8"/>
   </nt>
   <nt id="s6_503" cat="VP">
    <edge label="--" idref="s6_7"/>
    <edge label="--" idref="s6_502"/>
   </nt>
   <nt id="s6_504" cat="SBAR">
    <edge label="--" idref="s6_6"/>
    <edge label="--" idref="s6_503"/>
   </nt>
   <nt id="s6_505" cat="NP">
    <edge label="--" idref="s6_501"/>
    <edge label="--" idref="s6_504"/>
   </nt>
   <nt id="s6_506" cat="VP">
    <edge label="--" idref="s6_3"/>
    <edge label="--" idref="s6_505"/>
   </nt>
   <nt id="s6_507" cat="VP">
    <edge label="--" idref="s6_2"/>
    <edge label="--" idref="s6_506"/>
   </nt>
   <nt id="s6_508" cat="S">
    <edge label="--" idref="s6_500"/>
    <edge label="--" idref="s6_507"/>
    <edge label="--" idref="s6_9"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s7">
 <graph root="s7_507">
  <terminals>
   <t id="s7_1" word="It" pos="PRP"/>
   <t id="s7_2" word="rained" pos="VBD"/>
   <t id="s7_3" word="," pos=","/>
   <t id="s7_4" word="so" pos="RB"/>
   <t id="s7_5" word="we" pos="PRP"/>
   <t id="s7_6" word="stayed" pos="VBD"/>
   <t id="s7_7" word="inside" pos="RB"/>
   <t id="s7_8" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s7_500" cat="NP">
    <edge label="--" idref="s7_1"/>
   </nt>
   <nt id="s7_501" cat="VP">
    <edge label="--" idref="s7_2"/>
   </nt>
   <nt id="s7_502" cat="S">
    <edge label="--" idref="s7_500"/>
    <edge label="--" idref="s7_501"/>
   </nt>
   <nt id="s7_503" cat="NP">
    <edge label="--" idref="s7_5"/>
   </nt>
   <nt id="s7_504" cat="ADVP">
    <edge label="--" idref="s7_7"/>
   </nt>
   <nt id="s7_505" cat="VP">
    <edge label="--" idref="s7_6"/>
    <edge label="--" idref="s7_504"/>
   </nt>
   <nt id="s7_506" cat="S">
    <edge label="--" idref="s7_503"/>
    <edge label="--" idref="s7_505"/>
   </nt>
   <nt id="s7_507" cat="S">
    <edge label="--" idref="s7_502"/>
    <edge label="--" idref="s7_3"/>
    <edge label="--" idref="s7_4"/>
    <edge label="--" idref="s7_506"/>
    <edge label="--" idref="s7_8"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s8">
 <graph root="s8_505">
  <terminals>
   <t id="s8_1" word="The" pos="DT"/>
   <t id="s8_2" word="student" pos="NN"/>
   <t id="s8_3" word="bought" pos="VBD"/>
   <t id="s8_4" word="a" pos="DT"/>
   <t id="s8_5" word="dictionary" pos="NN"/>
   <t id="s8_6" word="in" pos="IN"/>
   <t id="s8_7" word="Kyoto" pos="NNP"/>
   <t id="s8_8" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s8_500" cat="NP">
    <edge label="--" idref="s8_1"/>
    <edge label="--" idref="s8_2"/>
   </nt>
   <nt id="s8_501" cat="NP">
    <edge label="--" idref="s8_4"/>
    <edge label="--" idref="s8_5"/>
   </nt>
   <nt id="s8_502" cat="NP">
    <edge label="--" idref="s8_7"/>
   </nt>
   <nt id="s8_503" cat="PP">
    <edge label="--" idref="s8_6"/>
    <edge label="--" idref="s8_502"/>
   </nt>
   <nt id="s8_504" cat="VP">
    <edge label="--" idref="s8_3"/>
    <edge label="--" idref="s8_501"/>
    <edge label="--" idref="s8_503"/>
   </nt>
   <nt id="s8_505" cat="S">
    <edge label="--" idref="s8_500"/>
    <edge label="--" idref="s8_504"/>
    <edge label="--" idref="s8_8"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s9">
 <graph root="s9_506">
  <terminals>
   <t id="s9_1" word="We" pos="PRP"/>
   <t id="s9_2" word="swim" pos="VBP"/>
   <t id="s9_3" word="when" pos="IN"/>
   <t id="s9_4" word="the" pos="DT"/>
   <t id="s9_5" word="sun" pos="NN"/>
   <t id="s9_6" word="shines" pos="VBZ"/>
   <t id="s9_7" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s9_500" cat="NP">
    <edge label="--" idref="s9_1"/>
   </nt>
   <nt id="s9_501" cat="VP">
    <edge label="--" idref="s9_2"/>
   </nt>
   <nt id="s9_502" cat="NP">
    <edge label="--" idref="s9_4"/>
    <edge label="--" idref="s9_5"/>
   </nt>
   <nt id="s9_503" cat="VP">
    <edge label="--" idref="s9_6"/>
   </nt>
   <nt id="s9_504" cat="S">
    <edge label="--" idref="s9_502"/>
    <edge label="--" idref="s9_503"/>
   </nt>
   <nt id="s9_505" cat="SBAR">
    <edge label="--" idref="s9_3"/>
    <edge label="--" idref="s9_504"/>
   </nt>
   <nt id="s9_506" cat="S">
    <edge label="--" idref="s9_500"/>
    <edge label="--" idref="s9_501"/>
    <edge label="--" idref="s9_505"/>
    <edge label="--" idref="s9_7"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s10">
 <graph root="s10_504">
  <terminals>
   <t id="s10_1" word="They" pos="PRP"/>
   <t id="s10_2" word="are" pos="VBP"/>
   <t id="s10_3" word="not" pos="RB"/>
   <t id="s10_4" word="ready" pos="JJ"/>
   <t id="s10_5" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s10_500" cat="NP">
    <edge label="--" idref="s10_1"/>
   </nt>
   <nt id="s10_501" cat="ADVP">
    <edge label="--" idref="s10_3"/>
   </nt>
   <nt id="s10_502" cat="ADJP">
    <edge label="--" idref="s10_4"/>
   </nt>
   <nt id="s10_503" cat="VP">
    <edge label="--" idref="s10_2"/>
    <edge label="--" idref="s10_501"/>
    <edge label="--" idref="s10_502"/>
   </nt>
   <nt id="s10_504" cat="S">
    <edge label="--" idref="s10_500"/>
    <edge label="--" idref="s10_503"/>
    <edge label="--" idref="s10_5"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s11">
 <graph root="s11_504">
  <terminals>
   <t id="s11_1" word="The" pos="DT"/>
   <t id="s11_2" word="speed" pos="NN"/>
   <t id="s11_3" word="limit" pos="NN"/>
   <t id="s11_4" word="applies" pos="VBZ"/>
   <t id="s11_5" word="here" pos="RB"/>
   <t id="s11_6" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s11_500" cat="NML">
    <edge label="--" idref="s11_2"/>
    <edge label="--" idref="s11_3"/>
   </nt>
   <nt id="s11_501" cat="NP">
    <edge label="--" idref="s11_1"/>
    <edge label="--" idref="s11_500"/>
   </nt>
   <nt id="s11_502" cat="ADVP">
    <edge label="--" idref="s11_5"/>
   </nt>
   <nt id="s11_503" cat="VP">
    <edge label="--" idref="s11_4"/>
    <edge label="--" idref="s11_502"/>
   </nt>
   <nt id="s11_504" cat="S">
    <edge label="--" idref="s11_501"/>
    <edge label="--" idref="s11_503"/>
    <edge label="--" idref="s11_6"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s12">
 <graph root="s12_506">
  <terminals>
   <t id="s12_1" word="The" pos="DT"/>
   <t id="s12_2" word="cat" pos="NN"/>
   <t id="s12_3" word="saw" pos="VBD"/>
   <t id="s12_4" word="the" pos="DT"/>
   <t id="s12_5" word="bird" pos="NN"/>
   <t id="s12_6" word="on" pos="IN"/>
   <t id="s12_7" word="the" pos="DT"/>
   <t id="s12_8" word="roof" pos="NN"/>
   <t id="s12_9" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s12_500" cat="NP">
    <edge label="--" idref="s12_1"/>
    <edge label="--" idref="s12_2"/>
   </nt>
   <nt id="s12_501" cat="NP">
    <edge label="--" idref="s12_4"/>
    <edge label="--" idref="s12_5"/>
   </nt>
   <nt id="s12_502" cat="NP">
    <edge label="--" idref="s12_7"/>
    <edge label="--" idref="s12_8"/>
   </nt>
   <nt id="s12_503" cat="PP">
    <edge label="--" idref="s12_6"/>
    <edge label="--" idref="s12_502"/>
   </nt>
   <nt id="s12_504" cat="NP">
    <edge label="--" idref="s12_501"/>
    <edge label="--" idref="s12_503"/>
   </nt>
   <nt id="s12_505" cat="VP">
    <edge label="--" idref="s12_3"/>
    <edge label="--" idref="s12_504"/>
   </nt>
   <nt id="s12_506" cat="S">
    <edge label="--" idref="s12_500"/>
    <edge label="--" idref="s12_505"/>
    <edge label="--" idref="s12_9"/>
   </nt>
  </nonterminals>
 </graph>
</s>
<s id="s13">
 <graph root="s13_504">
  <terminals>
   <t id="s13_1" word="My" pos="PRP$"/>
   <t id="s13_2" word="sister" pos="NN"/>
   <t id="s13_3" word="has" pos="VBZ"/>
   <t id="s13_4" word="painted" pos="VBN"/>
   <t id="s13_5" word="the" pos="DT"/>
   <t id="s13_6" word="house" pos="NN"/>
   <t id="s13_7" word="." pos="."/>
  </terminals>
  <nonterminals>
   <nt id="s13_500" cat="NP">
    <edge label="--" idref="s13_1"/>
    <edge label="--" idref="s13_2"/>
   </nt>
   <nt id="s13_501" cat="NP">
    <edge label="--" idref="s13_5"/>
    <edge label="--" idref="s13_6"/>
   </nt>
   <nt id="s13_502" cat="VP">
    <edge label="--" idref="s13_4"/>
    <edge label="--" idref="s13_501"/>
   </nt>
   <nt id="s13_503" cat="VP">
    <edge label="--" idref="s13_3"/>
    <edge label="--" idref="s13_502"/>
   </nt>
   <nt id="s13_504" cat="S">
    <edge label="--" idref="s13_500"/>
    <edge label="--" idref="s13_503"/>
    <edge label="--" idref="s13_7"/>
   </nt>
  </nonterminals>
 </graph>
</s>
</body>
</corpus>
